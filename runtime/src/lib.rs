//! Runs the tables of a lexloom lexer.

#![no_std]
