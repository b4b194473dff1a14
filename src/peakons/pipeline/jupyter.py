"""A Jupyter kernel that is this interpreter, whatever the user has installed or configured."""

import os
import sys
from pathlib import Path
from typing import Any

from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import AsyncKernelManager


def private_kernel(folder: Path) -> type[AsyncKernelManager]:
    """Its sockets are files in `folder`, whose path must be short: parallel jobs race for ports."""
    spec = KernelSpec(
        argv=[
            *(sys.executable, "-P", "-m", "ipykernel_launcher", "-f", "{connection_file}"),
            *("--InteractiveShellApp.ignore_cwd=True", "--HistoryManager.enabled=False"),
        ],
        language="python",
        env={"IPYTHONDIR": str(folder), "MPLBACKEND": "module://matplotlib_inline.backend_inline"},
    )

    class PrivateKernel(AsyncKernelManager):
        def __init__(self, **options: Any) -> None:
            super().__init__(**options)
            self.connection_file = str(folder / "kernel.json")
            if os.name == "posix":
                self.transport, self.ip = "ipc", str(folder / "socket")

        @property
        def kernel_spec(self) -> KernelSpec:
            return spec

    return PrivateKernel
