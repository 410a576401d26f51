"""What the server says. The words of each page are in `pages`."""

SERVING = "Serving {folder} at {address}; press Ctrl-C to stop"
OTHER_PORT = "port {busy} is in use, so {port} is taken instead"

FOREIGN = "This page answers only to its own address on this machine. Open the one that `nomograms serve` printed."
ONLY_GET = "Nothing can be sent to this page or stored by it. Put what you ask for in the address."
TOO_LONG = "The address is longer than {most} characters, which is the limit. Put so much in a file instead."
NOT_FOUND = "There is no such page."
TOO_SLOW = "this took more than {seconds} seconds, and was stopped; ask for less, or run the command instead"
BUSY = "too many requests are waiting; try again in a moment"
LOST = "the drawing stopped unexpectedly; try again, or run the command instead"

YOUR_FILES = "Your files"
KINDS = {"": "As designed", "family": "Curves on a grid", "alignment": "Nomogram"}
ROLES = {
    "x": "Along the bottom",
    "y": "Up the side",
    "curves": "A curve for each value",
    "scale": "A further scale",
    "fixed": "Held fixed",
    "follows": "Follows from the others",
}
SERIES = "Pipe series, for true bores"
SIZES = "Only these sizes"
SIZES_LIKE = {"us": "as 6in,8in,12in", "si": "as 150mm,200mm"}
BOOKS = {"handbook": "The whole handbook", "field": "The short field book", "coffin-1897": "Coffin’s book of 1897"}
NONE = "none"  # in an empty field
COMPUTED = "computed"  # likewise
FOR_THE_CASE = "for “{label}”"  # under an answer
