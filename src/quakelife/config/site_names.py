"""The settings that name some of a study's sites."""

from collections.abc import Collection, Iterable

from quakelife.errors import InputErrors, nearest_hint

_LONGEST_HINT = 200


def check_site_names(
    setting: str, asked: Iterable[str] | None, known: Collection[str], listed: Collection[str] = ()
) -> None:
    """Refuse each name that is not ``known``. A sheet has also ``listed`` those with no pier."""

    def fault(name: str) -> str:
        if name in listed:
            return f"{setting}: '{name}' has no pier, so it is not assessed."
        hint = nearest_hint(name, known)
        hint = hint if len(hint) < _LONGEST_HINT else "Name a city or an asset of the study."
        return f"{setting}: the study has no site '{name}'. {hint}"

    InputErrors(fault(name) for name in asked or [] if name not in known).raise_any()
