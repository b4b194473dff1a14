"""One job of the workflow: `python -m peakons.pipeline MODULE ARGUMENT...` calls MODULE.main."""

import gc
import os
import sys
from importlib import import_module

# Jobs are short, and a fifth of their time would go to collecting garbage and idle BLAS threads.
gc.set_threshold(2_000_000)
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
module, *arguments = sys.argv[1:]
import_module(f"peakons.{module}").main(*arguments)
gc.freeze()  # spares a last collection at exit
