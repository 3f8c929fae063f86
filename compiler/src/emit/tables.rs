//! The tables, as byte strings.

use lexloom_runtime::tables::{Layout, Zones};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Emitter;

impl Emitter<'_> {
    pub(super) fn tables(&self, layout: &Layout) -> TokenStream {
        let krate = self.krate;
        let token = self.token_type(&quote!('_));

        let columns = layout.pack().map(|column| Literal::byte_string(&column));
        let end = match layout.end {
            Some(action) => quote!(::core::option::Option::Some(#action)),
            None => quote!(::core::option::Option::None),
        };
        let over_bytes = layout.over_bytes;
        let Zones {
            skip_start,
            opening_end,
            skip_end,
            cold,
        } = layout.zones;

        quote! {
            #[automatically_derived]
            impl #krate::Generated for #token {
                #[inline]
                fn tables() -> &'static #krate::tables::Tables {
                    use #krate::tables::{Cache, Summary, Tables, Zones, cache_cells};

                    const ZONES: Zones = Zones {
                        skip_start: #skip_start,
                        opening_end: #opening_end,
                        skip_end: #skip_end,
                        cold: #cold,
                    };

                    static GRID: Cache<{ cache_cells(ZONES)[0] }> = Cache::empty();
                    static PAIRS: Cache<{ cache_cells(ZONES)[1] }> = Cache::empty();
                    static TABLES: Tables = Tables::new(
                        [#(#columns),*],
                        Summary { zones: ZONES, end: #end, over_bytes: #over_bytes },
                        &GRID,
                        &PAIRS,
                    );

                    &TABLES
                }
            }
        }
    }
}
