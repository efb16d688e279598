import os

# On a busy machine, threads make SciPy's exponential of a small matrix many times slower.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
