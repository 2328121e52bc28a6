#![no_main]

arboricity_fuzz::target!(Some(arboricity_io::Format::Sets));
