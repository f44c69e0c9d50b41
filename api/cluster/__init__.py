"""`convert` and `validate` on a Dask cluster. Needs the extra `cluster`."""

from importlib.util import find_spec

from ...errors import ReprokatError

if not (find_spec("dask") and find_spec("distributed")):
    raise ReprokatError('running on a cluster needs Dask; install it with: pip install "reprokat[cluster]"')
