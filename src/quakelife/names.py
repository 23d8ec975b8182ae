"""Users' names made safe for files and folders."""

import hashlib
import re
import unicodedata

# Beside the parts of an inventory, the name of the cases that are reported in detail.
DETAILED = "detailed"
# Among the sources of a hazard, the faults whose shares are too small to list.
OTHER_FAULTS = "Other faults"


def file_stem(name: str) -> str:
    """A short ASCII stem that depends on this name alone and differs for any other name.

    The hash keeps apart names that differ only in case or in the characters left out.
    """
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode().lower()
    words = "-".join(re.findall("[a-z0-9]+", plain))[:40].rstrip("-")
    digest = hashlib.sha256(name.encode()).hexdigest()[:8]
    return f"{words}-{digest}" if words else digest
