"""The Society of Actuaries' files: XTbML or CSV becomes a `document`, and that its `parts`."""
