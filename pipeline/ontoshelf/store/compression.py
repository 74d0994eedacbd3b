"""Zstandard, which is three times as fast as zlib on an entity's triples."""

import threading

from zstandard import ZstdCompressor, ZstdDecompressor


class _Codecs(threading.local):
    """They are costly to make, and threads may not share them."""

    def __init__(self) -> None:
        self.compressor, self.decompressor = ZstdCompressor(level=1), ZstdDecompressor()


_CODECS = _Codecs()


def compress(data: bytes) -> bytes:
    return _CODECS.compressor.compress(data)


def decompress(data: bytes) -> bytes:
    return _CODECS.decompressor.decompress(data)
