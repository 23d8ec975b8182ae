"""A study through a real one-node Slurm: ``make slurm-test``, outside the default tests.

Needs root and Debian's slurm-wlm, munge and iproute2. The daemons keep their files in a temporary
folder, and listen in a network namespace of their own that has only loopback.
"""

import ctypes
import os
import shlex
import shutil
import socket
import subprocess
import tempfile
from contextlib import ExitStack, contextmanager
from pathlib import Path

import pytest
from sheets import write_small_inventory
from support import output_hashes, quakelife, wait_until, write_small_study

CLONE_NEWNET = 0x40000000

SLURM_CONF = """\
ClusterName=quakelife
SlurmctldHost={host}(127.0.0.1)
SlurmUser=root
AuthInfo=socket={folder}/munge.socket
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
JobCompType=jobcomp/filetxt
JobCompLoc={folder}/jobs.txt
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0
NodeName={host} NodeAddr=127.0.0.1 CPUs=2 RealMemory=16000
PartitionName=main Nodes={host} Default=YES MaxTime=INFINITE State=UP
"""

THROUGH_SLURM = [
    *("--cores", 2, "--", "--profile", "slurm"),
    *("--slurm-status-command", "squeue"),  # accounting is off
    *("--slurm-init-seconds-before-status-checks", 2, "--seconds-between-status-checks", 2),
]


def leave_the_network():
    if ctypes.CDLL(None, use_errno=True).unshare(CLONE_NEWNET):
        pytest.fail(f"No network namespace: {os.strerror(ctypes.get_errno())}. Run as root.")
    subprocess.run(["ip", "link", "set", "lo", "up"], check=True)
    # With 127.0.0.1 alone, the resolver takes the machine to have no IPv4.
    subprocess.run(["ip", "address", "add", "127.0.0.2/8", "dev", "lo"], check=True)


def configure(folder):
    """Write the cluster's files, and return the environment that points to them."""
    host = socket.gethostname().partition(".")[0]
    (folder / "slurm.conf").write_text(SLURM_CONF.format(host=host, folder=folder))
    (folder / "cgroup.conf").write_text("CgroupPlugin=cgroup/v1\n")  # v2 would call on systemd
    (folder / "munge.key").write_bytes(os.urandom(128))
    (folder / "munge.key").chmod(0o600)
    for name in ("state", "spool", "bin"):
        (folder / name).mkdir()
    # Snakemake drops SLURM_CONF before it calls srun within a job.
    conf, srun = shlex.quote(str(folder / "slurm.conf")), folder / "bin" / "srun"
    srun.write_text(f'#!/bin/sh\nSLURM_CONF={conf} exec {shutil.which("srun")} "$@"\n')
    srun.chmod(0o755)
    path = f"{srun.parent}{os.pathsep}{os.environ['PATH']}"
    return {**os.environ, "SLURM_CONF": str(folder / "slurm.conf"), "PATH": path}


@contextmanager
def daemon(command, env):
    with subprocess.Popen(command, env=env) as process:
        try:
            yield
        finally:
            process.terminate()
            try:
                process.wait(30)
            except subprocess.TimeoutExpired:
                process.kill()


def ask(env, *command):
    return subprocess.run(command, env=env, capture_output=True, text=True).stdout.strip()


def cancel_jobs(env):
    if jobs := ask(env, "squeue", "--noheader", "--format=%i").split():
        ask(env, "scancel", *jobs)
        wait_until(lambda: not ask(env, "squeue", "--noheader"))


@pytest.fixture(scope="module")
def cluster():
    if not all(map(shutil.which, ["slurmctld", "slurmd", "munged", "ip"])):
        pytest.fail("Install Slurm first: apt-get install slurm-wlm munge iproute2")
    leave_the_network()
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        env = configure(folder)
        files = [f"--{kind}-file={folder}/munge.{kind}" for kind in ("key", "pid", "seed", "log")]
        munged = ["munged", "--foreground", "--force", f"--socket={folder}/munge.socket", *files]
        stack.enter_context(daemon(munged, env))
        wait_until((folder / "munge.socket").exists)
        stack.enter_context(daemon(["slurmctld", "-D"], env))
        stack.enter_context(daemon(["slurmd", "-D"], env))
        wait_until(lambda: ask(env, "sinfo", "--noheader", "--format=%t") == "idle")
        stack.callback(cancel_jobs, env)
        yield env


def test_slurm_gives_the_tables_of_a_local_run(cluster, small_run, tmp_path):
    config = write_small_study(tmp_path / "Sato's 橋 {1}")
    quakelife("run", "--config", config, *THROUGH_SLURM, env=cluster)
    results = config.parent / "results"
    assert output_hashes(results) == output_hashes(small_run)
    finished = Path(cluster["SLURM_CONF"]).with_name("jobs.txt").read_text()
    built = list((results / ".work").rglob(".receipt.json"))
    assert finished.count("JobState=COMPLETED") == len(built) > 0


def test_an_inventory_in_parts_gives_the_files_of_a_local_run(cluster, tmp_path):
    local, shared = (write_small_inventory(tmp_path / x, copies=410) for x in ("local", "橋 {2}"))
    quakelife("run", "--config", local, "--cores", 1)
    finished = Path(cluster["SLURM_CONF"]).with_name("jobs.txt")
    before = finished.read_text().count("JobState=COMPLETED") if finished.exists() else 0
    quakelife("run", "--config", shared, *THROUGH_SLURM, env=cluster)
    results = shared.parent / "results"
    assert output_hashes(results) == output_hashes(local.parent / "results")
    assert {"decisions/retrofit.parquet", "reports/portfolio.xlsx"} <= output_hashes(results).keys()
    assert len(list(results.glob(".work/parts/*"))) == 2
    built = list((results / ".work").rglob(".receipt.json"))
    assert finished.read_text().count("JobState=COMPLETED") - before == len(built)


def test_a_mistake_on_a_node_comes_back_as_one_message(cluster, study_copy):
    """The file reads well, so the checks before the first job pass it."""
    far_away = "time,latitude,longitude,depth,mag\n2001-02-03,-30,20,10,6.5\n"
    (study_copy / "own.csv").write_text(far_away)
    with (study_copy / "config.yaml").open("a") as config:
        config.write("catalog: {files: [own.csv]}\n")
    done = quakelife("run", *THROUGH_SLURM, cwd=study_copy, env=cluster, expect=2)
    message = done.stderr.splitlines()[-1]
    assert message.startswith("Error: ")
    assert "own.csv: no event is left to count" in message
    assert "has been submitted" in done.stderr


def test_a_path_that_the_shell_would_expand_is_refused(cluster, study_copy):
    done = quakelife("run", "--out", "$HOME", *THROUGH_SLURM, cwd=study_copy, env=cluster, expect=2)
    assert "Choose another --out" in done.stderr.splitlines()[-1]
    assert "has been submitted" not in done.stderr
