//! Keys to joints, then a structure, a loading and a study.
