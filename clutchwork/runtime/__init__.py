"""What a run needs of the machine: child processes, the cache, and output folders."""
