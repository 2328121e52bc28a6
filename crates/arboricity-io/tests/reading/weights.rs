//! The one rule for weights: the name given, else `weight`, else `value`, else the only plain candidate.

use super::*;

type Attributes<'a> = &'a [(&'a str, &'a str)];

/// One edge with these attributes, in each format that has named ones.
fn in_every_format(attributes: Attributes) -> Vec<String> {
    let each = |form: &str| -> String {
        attributes
            .iter()
            .map(|(name, value)| form.replace("NAME", name).replace("VALUE", value))
            .collect()
    };
    vec![
        format!("{}source,target\n{}a,b\n", each("NAME,"), each("VALUE,")),
        format!("a b {{{}}}\n", each("'NAME': 'VALUE', ")),
        format!("a 1\nb {{{}}}\nb 0\n", each("'NAME': 'VALUE', ")),
        format!(
            "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 {} ] ]",
            each("NAME \"VALUE\" ")
        ),
        format!("graph {{ a -- b [{}] }}", each("NAME=VALUE ")),
        format!(
            r#"{{"links": [{{{}"source": 1, "target": 2}}]}}"#,
            each(r#""NAME": "VALUE", "#)
        ),
        format!(
            "nodedef>name\nedgedef>node1,node2{}\na,b{}\n",
            each(",NAME"),
            each(",VALUE")
        ),
        format!(
            r#"<graph><edge source="a" target="b">{}</edge></graph>"#,
            each(r#"<att name="NAME" value="VALUE"/>"#)
        ),
        format!(
            r#"<graphml>{}<graph><edge source="a" target="b">{}</edge></graph></graphml>"#,
            each(r#"<key id="kNAME" for="edge" attr.name="NAME"/>"#),
            each(r#"<data key="kNAME">VALUE</data>"#)
        ),
        format!(
            r#"<gexf><graph><attributes class="edge">{}</attributes><edge source="a" target="b"><attvalues>{}</attvalues></edge></graph></gexf>"#,
            each(r#"<attribute id="kNAME" title="NAME"/>"#),
            each(r#"<attvalue for="kNAME" value="VALUE"/>"#)
        ),
    ]
}

fn weights(text: &str, name: Option<&str>) -> Result<Vec<f64>> {
    let options = options(|o| (o.weighted, o.weight) = (name.is_none(), name.map(String::from)));
    Ok(load_with("g", text, &options)?.weights.unwrap())
}

#[test]
fn the_rule_is_the_same_in_every_format() {
    let cases: [(Attributes, Option<&str>, std::result::Result<f64, &str>); 12] = [
        (
            &[("value", "1"), ("weight", "2"), ("cost", "3")],
            Some("cost"),
            Ok(3.0),
        ),
        (
            &[("value", "1"), ("weight", "2"), ("cost", "3")],
            None,
            Ok(2.0),
        ),
        (&[("cost", "3"), ("Value", "1")], None, Ok(1.0)),
        (
            &[("id", "7"), ("kind", "road"), ("cost", "3")],
            None,
            Ok(3.0),
        ),
        (&[("seats", "20"), ("cost", "3")], None, Err("--weight")),
        (&[("year", "2020"), ("cost", "3")], None, Ok(3.0)),
        (&[("rating", "4"), ("timestamp", "86400")], None, Ok(4.0)),
        (
            &[("homology", "0.1"), ("combined_score", "0.5")],
            None,
            Ok(0.5),
        ),
        (
            &[("sent", "1600000000"), ("lat", "52.5"), ("zip_code", "7")],
            None,
            Err("--repeats count"),
        ),
        (&[("time", "3")], Some("time"), Ok(3.0)),
        (&[("cost", "-3")], None, Err("negative")),
        (&[("weight", "2")], Some("cost"), Err("")),
    ];
    for (attributes, name, expected) in cases {
        for text in in_every_format(attributes) {
            match (weights(&text, name), expected) {
                (Ok(found), Ok(weight)) => assert_eq!(found, [weight], "{text}"),
                (Err(error), Err(words)) => {
                    assert!(error.to_string().contains(words), "{text}: {error}")
                }
                (found, _) => panic!("{text}: {found:?} instead of {expected:?}"),
            }
        }
    }
}

#[test]
fn columns_without_names() {
    assert_eq!(
        weights("a b road 4\nb c rail 5\n", None).unwrap(),
        [4.0, 5.0]
    );
    assert_eq!(
        weights(",0,1,2\n0,a,b,4\n1,b,c,5\n", None).unwrap(),
        [4.0, 5.0]
    );
    let (two, timed) = ("1 2 4 7\n2 3 5 9\n", "1 2 4 1600000000\n2 3 5 1600000020\n");
    assert!(
        weights(two, None)
            .unwrap_err()
            .to_string()
            .contains("'3', '4'")
    );
    assert_eq!(weights(timed, None).unwrap(), [4.0, 5.0]);
    assert!(weights("1 2 20240501\n2 3 20240502\n", None).is_err());
    assert_eq!(weights(two, Some("3")).unwrap(), [4.0, 5.0]);
    assert_eq!(
        weights(&format!("% sym posweighted\n{two}"), None).unwrap(),
        [4.0, 5.0]
    );
    assert!(
        weights(two, Some("2"))
            .unwrap_err()
            .to_string()
            .contains("holds an end")
    );
    assert_eq!(
        weights("1 2 4\n2 3 x\n3 4 5\n", None).unwrap_err().line,
        Some(2)
    );
}

#[test]
fn formats_with_one_place_for_a_weight() {
    let complex = "%%MatrixMarket matrix coordinate complex general\n2 2 1\n2 1 3 4\n";
    let array = "%%MatrixMarket matrix array complex general\n2 2\n0 0\n3 4\n0 0\n0 0\n";
    for text in [
        complex,
        array,
        "# a\nb 5.0\n",
        "a -> b: 5\n",
        "dl n=2 data: 0 5 5 0",
        "a b {'weight': np.float64(5.0)}\n",
    ] {
        assert_eq!(weights(text, None).unwrap(), [5.0], "{text}");
    }
    assert!(
        weights(complex, Some("cost"))
            .unwrap_err()
            .to_string()
            .contains("pass --weighted")
    );
    assert_eq!(
        weights(
            "strict graph { a -- b [weight=1]; b -- a [weight=7]; edge [weight=9]; a -- b }",
            None
        )
        .unwrap(),
        [7.0]
    );
}

#[test]
fn the_other_numbers_say_what_a_point_or_a_comma_is() {
    let table = |cells: &str, separator: &str| {
        let row = |(at, cell): (usize, &str)| {
            [&format!("v{at}"), "hub", &format!("\"{cell}\"\n")].join(separator)
        };
        ["source", "target", "weight\n"].join(separator)
            + &cells.split('|').enumerate().map(row).collect::<String>()
    };
    for (cells, expected) in [
        ("1,200|0,125", [1.2, 0.125]),
        ("1,200|2.5", [1200.0, 2.5]),
        ("1,200|1,234,567", [1200.0, 1234567.0]),
        ("1.200|1.234,5 €", [1200.0, 1234.5]),
        ("$1,234.50|12.5%", [1234.5, 0.125]),
        ("1 200|1'234.5", [1200.0, 1234.5]),
        ("1.200|3.456", [1.2, 3.456]),
    ] {
        for separator in [",", ";"] {
            assert_eq!(
                weights(&table(cells, separator), None).unwrap(),
                expected,
                "{cells}"
            );
        }
    }
    assert_eq!(
        weights(&table("1.200|950", ","), None).unwrap(),
        [1.2, 950.0]
    );
    for (text, [by_point, by_comma]) in [
        (table("1,200|950", ","), [1200.0, 1.2]),
        (table("1.200|950", ";"), [1.2, 1200.0]),
        (";a;b\na;0;1,200\nb;1,200;0\n".into(), [1200.0, 1.2]),
        ("graph { a -- b [weight=\"1,200\"] }".into(), [1200.0, 1.2]),
        ("graph { a -- b [cost=\"1,200\"] }".into(), [1200.0, 1.2]),
    ] {
        assert!(
            weights(&text, None)
                .unwrap_err()
                .to_string()
                .contains("--decimal point"),
            "{text}"
        );
        let first = |flags| {
            load_with("g", &text, &advised(flags))
                .unwrap()
                .weights
                .unwrap()[0]
        };
        assert_eq!(
            [
                first("--weighted --decimal point"),
                first("--weighted --decimal comma")
            ],
            [by_point, by_comma]
        );
    }
}

#[test]
fn weights_under_two_names_are_not_mixed() {
    let mixed = weights("a b {'weight': 2}\nb c {'value': 30}\n", None);
    assert!(mixed.unwrap_err().to_string().contains("--missing-weight"));
    assert_eq!(
        weights("a b {'value': 2}\nb c {'value': 30}\n", None).unwrap(),
        [2.0, 30.0]
    );
    assert_eq!(
        weights("graph { a -- b [weight=2]; b -- c }", None).unwrap(),
        [2.0, 1.0]
    );
}

#[test]
fn an_edge_has_the_data_of_a_key_that_is_declared_for_nodes() {
    let text = r#"<graphml><key id="w" for="node" attr.name="weight"/><graph><edge source="a" target="b"><data key="w">1.5</data></edge></graph></graphml>"#;
    assert_eq!(weights(text, None).unwrap(), [1.5]);
}
