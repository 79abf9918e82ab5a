use super::*;
use std::io::Write;

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    gzip.write_all(bytes).unwrap();
    gzip.finish().unwrap()
}

fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        let options = zip::write::SimpleFileOptions::default();
        zip.start_file(*name, options).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn tar(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut tar = tar::Builder::new(Vec::new());
    for (name, bytes) in members {
        let mut header = tar::Header::new_gnu();
        header.set_size(bytes.len() as u64);
        tar.append_data(&mut header, name, *bytes).unwrap();
    }
    tar.into_inner().unwrap()
}

/// Each document's name and text, or the message.
fn contents(files: &[Vec<u8>]) -> Result<Vec<String>, String> {
    let file = |bytes: &Vec<u8>| File {
        name: "up".into(),
        bytes: bytes.clone(),
    };
    let files: Vec<File> = files.iter().map(file).collect();
    let documents = documents(&files).map_err(|error| error.message)?;
    let show = |one: &Document| format!("{}={}", one.name, String::from_utf8_lossy(&one.bytes));
    Ok(documents.iter().map(show).collect())
}

#[test]
fn archives_give_their_members_but_not_the_hidden_ones() {
    let packed = gzip(b"two");
    let members: [(&str, &[u8]); 4] = [
        ("logs/b.gz", &packed),
        ("logs/a", b"one"),
        ("logs/.DS_Store", b"x"),
        ("__MACOSX/logs/a", b"x"),
    ];
    for archive in [zip(&members), tar(&members), gzip(&tar(&members))] {
        assert_eq!(
            contents(&[archive]).unwrap(),
            ["up/logs/a=one", "up/logs/b.gz=two"]
        );
    }
}

#[test]
fn a_gzip_file_may_have_several_members_and_padding_but_not_be_cut_off() {
    let padded = [gzip(b"one "), gzip(b"two"), vec![0; 500]].concat();
    assert_eq!(contents(&[padded]).unwrap(), ["up=one two"]);
    let whole = gzip(b"one two three");
    let cut = whole[..whole.len() - 6].to_vec();
    assert!(contents(&[cut]).unwrap_err().contains("cannot be unpacked"));
}

#[test]
fn an_archive_in_an_archive_is_refused() {
    let inner: [(&str, &[u8]); 1] = [("a", b"one")];
    for outer in [
        zip(&[("inner", &zip(&inner))]),
        zip(&[("inner", &gzip(&tar(&inner)))]),
        tar(&[("inner", &zip(&inner))]),
    ] {
        let message = contents(&[outer]).unwrap_err();
        assert!(
            message.contains("“up/inner” is an archive inside"),
            "{message}"
        );
    }
}

#[test]
fn the_limit_covers_all_that_is_unpacked() {
    let hundred_megabytes = gzip(&vec![b'1'; 1_000_000]).repeat(100);
    let archive = zip(&[("a.gz", &hundred_megabytes), ("b.gz", &hundred_megabytes)]);
    let message = contents(&[archive, hundred_megabytes]).unwrap_err();
    assert!(message.contains("over the limit of 256 MB"), "{message}");
}

#[test]
fn damaged_archives_are_read_or_refused() {
    let members: [(&str, &[u8]); 2] = [("a.csv", b"node,start,end"), ("b.csv", b"a,1,2")];
    let workbook = include_bytes!("../../../../tests/data/logs/sessions.xlsx").to_vec();
    let mut random = crate::numeric::random::Random::new(1, 0);
    let mut refused = 0;
    for archive in [zip(&members), tar(&members), gzip(&tar(&members)), workbook] {
        for _ in 0..200 {
            let mut bytes = archive.clone();
            bytes[random.below(archive.len())] = random.bits() as u8;
            bytes.truncate(random.below(4 * archive.len()));
            refused += usize::from(contents(&[bytes]).is_err());
        }
    }
    assert!((200..800).contains(&refused), "{refused}");
}
