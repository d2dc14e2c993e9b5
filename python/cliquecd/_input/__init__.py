"""Takes anything that users give to numbered edges or groups. It knows nothing of Graph or Communities."""
