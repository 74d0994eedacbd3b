"""The pages for people. Each module gathers what its templates show."""
