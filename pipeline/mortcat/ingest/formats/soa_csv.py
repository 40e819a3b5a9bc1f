from mortcat.ingest.formats.contents import Contents
from mortcat.ingest.formats.files import File, Options


def recognises(file: File) -> bool:
    return False


def read(file: File, options: Options) -> Contents:
    raise NotImplementedError
