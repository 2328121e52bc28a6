//! The one rule for weights: the name given, else `weight`, else `value`, else the only numeric one.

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
    let cases: [(Attributes, Option<&str>, std::result::Result<f64, &str>); 7] = [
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
        (&[("year", "2020"), ("cost", "3")], None, Err("--weight")),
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
    let two = "1 2 4 1600000000\n2 3 5 1600000020\n";
    assert!(
        weights(two, None)
            .unwrap_err()
            .to_string()
            .contains("'3', '4'")
    );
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
fn a_comma_that_may_group_thousands_draws_a_warning() {
    let is_doubted = |text: &str| {
        let loaded = load_with("g", text, &options(|o| o.weighted = true)).unwrap();
        warns(&loaded, "'1,200' was read with a decimal comma")
    };
    let far_down = format!(
        "source;target;weight\n{}c;d;1,200\n",
        "a;b;950\n".repeat(100_000)
    );
    for text in [
        "source,target,weight\na,b,\"1,200\"\nb,c,950\n",
        ";a;b\na;0;1,200\nb;1,200;0\n",
        "graph { a -- b [weight=\"1,200\"] }",
        "graph { a -- b [cost=\"1,200\"] }",
        &far_down,
    ] {
        assert!(is_doubted(text), "{text:.60}");
    }
    for decimal in ["0,125", "2,5", "1234,567"] {
        assert!(
            !is_doubted(&format!("{far_down}d;e;{decimal}\n")),
            "{decimal}"
        );
    }
    let counted = options(|o| o.multiplicity = Some("n".into()));
    let loaded = load_with("g", "source;target;n\na;b;1,000\n", &counted).unwrap();
    assert!(warns(&loaded, "'1,000'"));
}

#[test]
fn weights_under_both_usual_names_draw_a_warning() {
    for (text, is_mixed) in [
        ("a b {'weight': 2}\nb c {'value': 30}\n", true),
        ("graph { a -- b [weight=2]; b -- c [value=30] }", true),
        ("a b {'value': 2}\nb c {'value': 30}\n", false),
    ] {
        let loaded = load_with("g", text, &options(|o| o.weighted = true)).unwrap();
        assert_eq!(
            warns(&loaded, "were given their 'value'"),
            is_mixed,
            "{text}"
        );
    }
}
