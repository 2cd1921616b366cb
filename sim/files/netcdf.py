"""A dataset as the bytes of a netCDF-4 file, built in memory: h5py crashes when the disk fills under it."""

import contextlib
import io
import threading

import xarray as xr


def netcdf_bytes(data: xr.Dataset) -> bytes:
    memory = io.BytesIO()
    # An xarray that is older than pandas 3 does not recognise text by itself.
    texts = {name: {"dtype": str} for name in data if data[name].dtype == object}
    # Beside a Dask client, `to_netcdf` asks the scheduler for a lock named for the buffer, and fails.
    with contextlib.closing(xr.backends.H5NetCDFStore.open(memory, mode="w", lock=threading.Lock())) as store:
        data.dump_to_store(store, encoding=texts)
    return memory.getvalue()
