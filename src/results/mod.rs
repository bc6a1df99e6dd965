//! Each table and column of a result, declared once for writers and readers.
