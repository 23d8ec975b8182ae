"""Bars with the time left, on a clock that the test turns."""

import io

from quakelife.commands.screen import Screen
from quakelife.workflow.progress import Bar


def shown(step_s, steps, start_s=0):
    lines, now = [], [0.0]
    bar = Bar("Shaking", steps, lines.append, lambda: now[0])
    now[0] += start_s
    for done in range(1, steps + 1):
        now[0] += step_s
        bar(done)
    return lines


def test_only_work_of_over_ten_seconds_gets_a_bar():
    assert shown(0.9, 10) == []
    assert shown(1.1, 10)[0] == "[####----------------] 20%, 9 s left: Shaking"
    assert shown(60, 10)[3] == "[##########----------] 50%, 5 min left: Shaking"
    assert shown(0.1, 10, start_s=5) == []
    assert len(shown(0.01, 2000)) < 20


def test_a_terminal_redraws_a_bar_and_a_log_gets_few():
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    written = []
    for stream in (Terminal(), io.StringIO()):
        screen = Screen(stream, iter(range(100)).__next__)
        for percent in range(15):
            screen.bar(f"{percent}%: \x1b{'橋' * 200}")
        screen.say("Next")
        written.append(stream.getvalue())
    terminal, log = written
    assert terminal.count("\n") == 1
    assert terminal.endswith("\r\x1b[KNext\n")
    assert terminal.count("\x1b") == 15
    assert [line.partition(":")[0] for line in log.splitlines()] == ["  0%", "  10%", "Next"]
