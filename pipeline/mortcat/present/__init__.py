"""What people see: terminal output, exports, charts and the site."""
