from collections.abc import Iterator

import pytest

from support.client import Client


@pytest.fixture
def server() -> Iterator[Client]:
    """A server that is not yet initialized."""
    with Client() as client:
        yield client


@pytest.fixture
def client(server: Client) -> Client:
    return server.initialize()
