//! The output formats of `kpaths route`: what each one needs, and which types write it.

use crate::network::{Coordinates, Network};
use crate::report::{
    Csv, CsvHeader, Document, Dot, FeatureCollection, GeoJson, Jsonl, RecordsOnly, SvgMap, TextReport,
};
use crate::route::PairReport;

#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub(super) enum RouteFormat {
    /// For reading
    #[default]
    Text,
    /// source,target,rank,length,nodes,links
    Csv,
    /// One JSON object a path
    #[value(alias = "ndjson")]
    Jsonl,
    /// A Graphviz drawing of each pair
    #[value(alias = "gv")]
    Dot,
    /// One LineString a path; needs coordinates
    Geojson,
    /// A map of one pair's paths, or of many pairs' loads; needs coordinates
    Svg,
}

impl RouteFormat {
    pub fn needs_coordinates(self) -> bool {
        matches!(self, Self::Geojson | Self::Svg)
    }

    /// Whether the coordinates should be longitudes and latitudes.
    pub fn expects_degrees(self) -> bool {
        matches!(self, Self::Geojson)
    }

    /// Whether the outputs of shards, or of a run and its resumption, can be concatenated. Such a format's
    /// document must have no separator and no end, and only the first part writes its beginning.
    pub fn is_joinable(self) -> bool {
        matches!(self, Self::Text | Self::Csv | Self::Jsonl)
    }

    /// Creates the report for one worker, or `None` if the document needs all the paths itself.
    pub fn new_report(self, coordinates: &Coordinates) -> Option<Box<dyn PairReport + '_>> {
        match self {
            Self::Text => Some(Box::<TextReport>::default()),
            Self::Csv => Some(Box::new(Csv { lists_all: true })),
            Self::Jsonl => Some(Box::new(Jsonl { lists_all: true })),
            Self::Dot => Some(Box::<Dot>::default()),
            Self::Geojson => Some(Box::new(GeoJson(coordinates))),
            Self::Svg => None,
        }
    }

    pub fn new_document<'a>(
        self,
        network: &'a Network,
        coordinates: &'a Coordinates,
        summed_columns: &'a [String],
    ) -> Box<dyn Document + 'a> {
        match self {
            Self::Text | Self::Jsonl | Self::Dot => Box::new(RecordsOnly),
            Self::Csv => Box::new(CsvHeader { network, summed_columns }),
            Self::Geojson => Box::new(FeatureCollection),
            Self::Svg => Box::new(SvgMap::new(network, coordinates)),
        }
    }
}
