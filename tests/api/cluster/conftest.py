import dask
import pytest
from clusters import local_cluster


@pytest.fixture(scope="package")
def cluster():
    with dask.config.set({"distributed.worker.profile.enabled": False}), local_cluster(2) as started:
        yield started


@pytest.fixture
def address(cluster):
    return cluster.scheduler_address
