//! What `--report` writes and `--check` judges.

use serde_json::{Map, Value, json};

use super::explain::flag;
use crate::audit::Criterion;
use crate::audit::journal::Breach;
use crate::base::log::{Decision, Record};
use crate::layout::quality::Quality;
use crate::network::{Change, Network};
use crate::pipeline::recipe::decision_as_json;

const FORMAT_VERSION: u32 = 1;

pub struct Report {
    pub criteria: Vec<Criterion>,
    pub journal: Vec<Breach>,
    pub layout: Option<Quality>,
    pub changes: Option<Value>,
    pub methods: String,
    pub decisions: Vec<Decision>,
    /// For the warnings, notices and timings.
    pub record: Record,
}

/// What `--diff` found: the ids of nodes and the ends of edges, as kept, added and removed.
pub fn changes(network: &Network) -> Option<Value> {
    fn lists(changes: &[Change], items: impl Iterator<Item = Value>) -> Value {
        let mut lists = [const { Vec::new() }; 3];
        changes.iter().zip(items).for_each(|(&change, item)| lists[change as usize].push(item));
        Change::NAMES.into_iter().zip(lists).collect()
    }
    let id = |node: u32| &network.ids[node as usize];
    let nodes = || lists(&network.changes.nodes, network.ids.iter().map(|id| json!(id)));
    let edges = || {
        lists(
            &network.changes.edges,
            network.ends().map(|[source, target]| json!({ "source": id(source), "target": id(target) })),
        )
    };
    network.is_comparison().then(|| json!({ "nodes": nodes(), "edges": edges() }))
}

impl Report {
    /// Each broken limit or rule, with what would help.
    pub fn faults(&self) -> Vec<(String, String)> {
        let limits =
            self.criteria.iter().flat_map(|criterion| criterion.faults().map(|fault| (fault, criterion.remedy())));
        limits.chain(self.journal.iter().map(|breach| (breach.message.clone(), breach.help.clone()))).collect()
    }

    pub fn to_json(&self) -> Value {
        let with_flag = |decision: &Decision| {
            let mut entry = decision_as_json(decision);
            entry["flag"] = flag(decision).into();
            entry
        };
        let timings = self.record.timings.iter().map(|(stage, took)| (stage.to_string(), took.as_secs_f64().into()));
        json!({
            "format": FORMAT_VERSION,
            "version": env!("CARGO_PKG_VERSION"),
            "passed": self.faults().is_empty(),
            "criteria": self.criteria,
            "journal": self.journal,
            "layout": self.layout,
            "changes": self.changes,
            "decisions": self.decisions.iter().map(with_flag).collect::<Vec<_>>(),
            "methods": self.methods,
            "warnings": self.record.warnings,
            "notices": self.record.notices,
            "timings": timings.collect::<Map<_, _>>(),
        })
    }
}
