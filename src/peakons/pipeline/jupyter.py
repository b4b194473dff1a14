"""A Jupyter kernel that is this interpreter, whatever the user has installed or configured."""

import os
import sys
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


def private_kernel(folder: Path) -> type[AsyncKernelManager]:
    """Its sockets are files in `folder`, whose path must be short: parallel jobs race for ports."""
    spec = KernelSpec(
        argv=[
            *(sys.executable, "-P", "-c", LAUNCH, "-f", "{connection_file}"),
            *("--InteractiveShellApp.ignore_cwd=True", "--HistoryManager.enabled=False"),
        ],
        language="python",
        env={"IPYTHONDIR": str(folder), "MPLBACKEND": "module://matplotlib_inline.backend_inline"}
        | dict.fromkeys(["PYTHONSTARTUP", "PYTHONWARNINGS", "PYTHONOPTIMIZE"], ""),
    )

    class PrivateKernel(AsyncKernelManager):
        kernel_spec = spec

        def __init__(self, **options: Any) -> None:
            super().__init__(**options)
            self.connection_file = str(folder / "kernel.json")
            if os.name == "posix":
                self.transport, self.ip = "ipc", str(folder / "socket")

    return PrivateKernel
