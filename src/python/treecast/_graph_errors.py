"""Errors that code written for NetworkX catches too. Only `steiner_tree` imports this."""
import networkx

from ._core import InputError


class TerminalNotFound(InputError, networkx.NodeNotFound):  # type: ignore[misc]
    pass


class TerminalsNotConnected(InputError, networkx.NetworkXError):  # type: ignore[misc]
    pass
