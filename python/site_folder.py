"""site_folder.py PREFIX: prints the folder, relative to PREFIX, from which this Python imports modules."""

import site
import sys
from pathlib import Path

prefix = Path(sys.argv[1])
searched = [folder for folder in map(Path, site.getsitepackages()) if prefix / "lib" in folder.parents]
usual = "lib/python{}.{}/site-packages".format(*sys.version_info)
print(searched[0].relative_to(prefix) if searched else usual)
