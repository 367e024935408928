"""What `sysconfig` reports about this build."""

import os
import sys
import sysconfig

build_time_vars: dict[str, str | int] = {
    "ABIFLAGS": "",
    "EXE": "",
    "EXT_SUFFIX": ".so",
    "HOST_GNU_TYPE": "javascript-unknown-linux",
    "MACHDEP": "linux",
    "Py_DEBUG": 0,
    "Py_GIL_DISABLED": 0,
    "SIZEOF_LONG": 8,
    "SIZEOF_SIZE_T": 8,
    "SIZEOF_VOID_P": 8,
    "TZPATH": "/usr/share/zoneinfo:/usr/lib/zoneinfo:/usr/share/lib/zoneinfo:/etc/zoneinfo",
    "VERSION": "3.14",
    "WITH_DOC_STRINGS": 1,
    "exec_prefix": sys.base_exec_prefix,
    "prefix": sys.base_prefix,
}

# The library is not in a folder named for the version, as `sysconfig` assumes. It reads its schemes after this file.
for _scheme in "posix_prefix", "posix_home":
    sysconfig._INSTALL_SCHEMES[_scheme].update(dict.fromkeys(["stdlib", "platstdlib"], os.path.dirname(os.__file__)))
