"""Markdown in the user's Python-Markdown, for a site with an extension that has no port."""
import hashlib
import os
import sys
import sysconfig

STANDARD_LIBRARY = sysconfig.get_path("stdlib")
# The files that are opened while a text is converted, such as those that it includes.
opened = None
known_code = set()


def note_opening(event, args):
    if event == "open" and opened is not None and isinstance(args[0], (str, os.PathLike)):
        opened.add(os.path.abspath(args[0]))


def converter(setting):
    """As in Pelican, an extension that has options need not be listed too."""
    import markdown
    extensions = list(setting.get("extensions", []))
    extensions += [name for name in [*setting.get("extension_configs", {}), "markdown.extensions.meta"]
                   if name not in extensions]
    return markdown.Markdown(**{**setting, "extensions": extensions})


def code_files():
    """The modules that are loaded. Python's own and Pygments' many lexers count by their versions instead."""
    files = [vars(module).get("__file__") for name, module in list(sys.modules.items())
             if hasattr(module, "__dict__") and not name.startswith("pygments.")]
    is_standard = lambda file: file.startswith(STANDARD_LIBRARY) and "-packages" not in file
    return {os.path.abspath(file) for file in files if file and os.path.isfile(file) and not is_standard(file)}


def check(setting):
    """Sets the extensions up. Gives their files and a digest of them, or nothing if one is not installed."""
    global known_code
    try:
        converter(setting)
    except ImportError:
        return None
    sys.addaudithook(note_opening)
    known_code = code_files()
    digest = hashlib.sha1(sys.version.encode())
    for file in sorted(known_code):
        with open(file, "rb") as code:
            digest.update(code.read())
    return {"digest": digest.hexdigest(), "files": sorted(known_code)}


def convert(setting, text):
    """Gives the HTML, and the further files that it depends on."""
    global opened
    markdown = converter(setting)
    opened = set()
    try:
        # The header has been taken off, and a blank line keeps the meta extension from finding another.
        html = markdown.convert("\n" + text)
        data = {file for file in opened if "__pycache__" not in file and not file.startswith(STANDARD_LIBRARY)}
    finally:
        opened = None
    return {"html": html, "files": sorted({file for file in data if "pygments" not in file} | code_files() - known_code)}
