#![no_main]

arboricity_fuzz::target!(None);
