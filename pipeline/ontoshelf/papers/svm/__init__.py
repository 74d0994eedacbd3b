"""Header extraction by support vector machines: chapter 3 of Hui Han's thesis (2004)."""
