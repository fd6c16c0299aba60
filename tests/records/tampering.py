"""Changing a record, as an accident or another release would."""

import hashlib
import json
import zipfile


def members(path):
    with zipfile.ZipFile(path) as packed:
        return {name: packed.read(name) for name in packed.namelist()}


def repack(path, content, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(path, "w", method) as packed:
        for name, data in content.items():
            packed.writestr(name, data)


def alter(path, ending, old, new):
    content = members(path)
    [name] = [name for name in content if name.endswith(ending)]
    assert old in content[name]
    repack(path, content | {name: content[name].replace(old, new)})
    return name


def rewrite(path, member, change):
    """Change a JSON member and mend every hash, as if another release had written the record."""
    content = members(path)
    document = json.loads(content[member])
    change(document)
    content[member] = json.dumps(document).encode()
    manifest = json.loads(content["manifest.json"])
    manifest["sha256"] = {name: hashlib.sha256(content[name]).hexdigest() for name in manifest["sha256"]}
    content["manifest.json"] = json.dumps(manifest).encode()
    content["manifest.sha256"] = hashlib.sha256(content["manifest.json"]).hexdigest().encode()
    repack(path, content)
