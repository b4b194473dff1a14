"""A Jupyter kernel that is this interpreter, whatever the user has installed or configured."""

import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import AsyncKernelManager

# As ipykernel_launcher, but with fewer collections of garbage, and no debugger or completer.
LAUNCH = """import gc, sys
gc.set_threshold(2_000_000)
sys.modules["debugpy"] = sys.modules["jedi"] = None
from ipykernel.kernelapp import launch_new_instance
launch_new_instance()"""
# A socket's path may have about 100 bytes, of which the kernel's own names need 40.
LONGEST_TEMPORARY_FOLDER = 60


@contextmanager
def private_kernel() -> Iterator[type[AsyncKernelManager]]:
    """Its sockets are files in a temporary folder, because parallel jobs would race for ports."""
    is_too_long = os.name == "posix" and len(tempfile.gettempdirb()) > LONGEST_TEMPORARY_FOLDER
    with tempfile.TemporaryDirectory(dir="/tmp" if is_too_long else None) as name:
        folder = Path(name)

        class PrivateKernel(AsyncKernelManager):
            kernel_spec = _kernel_spec(folder)

            def __init__(self, **options: Any) -> None:
                super().__init__(**options)
                self.connection_file = str(folder / "kernel.json")
                if os.name == "posix":
                    self.transport = "ipc"
                    self.ip = str(folder / "socket")

        yield PrivateKernel


def _kernel_spec(folder: Path) -> KernelSpec:
    command = [sys.executable, "-P", "-c", LAUNCH, "-f", "{connection_file}"]
    options = ["--InteractiveShellApp.ignore_cwd=True", "--HistoryManager.enabled=False"]
    environment = {
        "IPYTHONDIR": str(folder),
        "MPLBACKEND": "module://matplotlib_inline.backend_inline",
        "PYTHONSTARTUP": "",
        "PYTHONWARNINGS": "",
        "PYTHONOPTIMIZE": "",
    }
    return KernelSpec(argv=command + options, language="python", env=environment)
