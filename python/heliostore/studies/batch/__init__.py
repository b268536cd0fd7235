"""Running many cases of one simulation, on this machine's cores or on a Dask cluster."""
