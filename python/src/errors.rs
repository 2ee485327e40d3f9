//! The library's errors as the exceptions of `elpin.errors`.

use elpin::{NameError, ReadError, Stop};
use pyo3::prelude::*;

mod python {
    pyo3::import_exception!(elpin.errors, Error);
    pyo3::import_exception!(elpin.errors, ReadError);
    pyo3::import_exception!(elpin.errors, UnknownName);
    pyo3::import_exception!(elpin.errors, Stopped);
}

pub fn unreadable(error: ReadError) -> PyErr {
    let (file, line, column) = match (&error, error.location()) {
        (ReadError::Io { file, .. } | ReadError::WrongContent { file, .. }, _) => {
            (Some(file.clone()), None, None)
        }
        (_, Some(at)) => (at.file.clone(), at.line, at.column),
        _ => (None, None, None),
    };
    let arguments = (error.to_string(), file, line, column);
    match error {
        ReadError::Name { .. } => python::UnknownName::new_err(arguments),
        _ => python::ReadError::new_err(arguments),
    }
}

pub fn unknown(error: NameError) -> PyErr {
    python::UnknownName::new_err(error.to_string())
}

pub fn stopped(stop: Stop) -> PyErr {
    python::Stopped::new_err((stop.to_string(), stop.name()))
}

pub fn other(error: impl ToString) -> PyErr {
    python::Error::new_err(error.to_string())
}
