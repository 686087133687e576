"""CSV and XLSX sheets that have one variant a row, under a row of keys."""
