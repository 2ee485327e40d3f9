//! Documents in OBO Graphs JSON, read one node, edge or axiom at a time.

mod axioms;
mod items;
mod json;

use self::axioms::Mapper;
use self::items::{Items, ReadItem};
use self::json::Json;
use super::document::Document;
use super::error::{Fault, Parsed, ReadError};
use super::stream::{LineCounter, Stream};

pub(super) fn read(stream: &mut Stream, document: &mut Document) -> Result<(), ReadError> {
    let lines = stream.lines();
    let mut reader = Reader { stream, position: 0, lines, mapper: Mapper::new(document) };
    if !reader.graph(true)? {
        let what = "is JSON, but has none of the \"graphs\" of OBO Graphs; convert JSON-LD to a \
                    syntax of OWL first";
        return Err(ReadError::wrong_content(reader.stream.name(), what));
    }
    reader.end()?;
    reader.mapper.finish(reader.stream.name());
    Ok(())
}

struct Reader<'s, 'd> {
    stream: &'s mut Stream,
    position: usize,
    lines: LineCounter,
    mapper: Mapper<'d>,
}

impl Reader<'_, '_> {
    /// Reads the document or one of its graphs, and tells whether it had a list of OBO Graphs.
    /// A document may be a bare graph.
    fn graph(&mut self, is_document: bool) -> Result<bool, ReadError> {
        self.step(|json, _, _| json.expect(b'{', "an object"))?;
        let (mut is_first, mut has_list) = (true, false);
        while self.step(|json, _, _| json.has_more(b'}', is_first))? {
            is_first = false;
            let (key, is_null) =
                self.step(|json, _, _| Ok((json.key()?.into_owned(), json.is_null()?)))?;
            match (&*key, items::reader_of(&key)) {
                _ if is_null => {}
                (_, Some(read)) => self.list(|reader| reader.item(read))?,
                ("graphs", _) if is_document => {
                    self.list(|reader| reader.graph(false).map(drop))?
                }
                _ => {
                    self.step(|json, mapper, line| other_member(json, &key, mapper, line))?;
                    continue;
                }
            }
            has_list |= !is_null;
        }
        Ok(has_list)
    }

    fn list(&mut self, item: impl Fn(&mut Self) -> Result<(), ReadError>) -> Result<(), ReadError> {
        self.step(|json, _, _| json.expect(b'[', "a list"))?;
        let mut is_first = true;
        while self.step(|json, _, _| json.has_more(b']', is_first))? {
            is_first = false;
            item(self)?;
        }
        Ok(())
    }

    /// An item with an unknown member is left out whole: that member might have narrowed it.
    fn item(&mut self, read: ReadItem) -> Result<(), ReadError> {
        self.step(|json, mapper, line| {
            let mut items = Items { json, unknown: Vec::new() };
            let item = read(&mut items)?;
            if items.unknown.is_empty() {
                mapper.add(item, line);
            }
            mapper.skip_members(line, items.unknown);
            Ok(())
        })
    }

    /// Refuses anything but white space after the document.
    fn end(&mut self) -> Result<(), ReadError> {
        self.stream.fill()?;
        let mut json = Json::new(self.stream.text(), self.position);
        json.peek().map_or(Ok(()), |_| Err(self.stream.error(json.unexpected("the end"))))
    }

    /// Reads a small piece, given its line. If the window cuts it short, it is read again once the
    /// window has moved on, so it must not tell the mapper anything before it is through.
    fn step<T>(
        &mut self,
        read: impl Fn(&mut Json, &mut Mapper, u32) -> Parsed<T>,
    ) -> Result<T, ReadError> {
        loop {
            let text = self.stream.text();
            let mut json = Json::new(text, self.position);
            let result = read(&mut json, &mut self.mapper, self.lines.line(text, self.position));
            if !result.as_ref().is_err_and(Fault::is_truncation) || self.stream.is_exhausted() {
                self.position = json.position;
                return result.map_err(|fault| self.stream.error(fault));
            }
            self.position = self.stream.slide(self.position)?;
            self.lines = self.stream.lines();
        }
    }
}

fn other_member(json: &mut Json, key: &str, mapper: &mut Mapper, line: u32) -> Parsed<()> {
    let mut unknown = Vec::new();
    if key == "id" && json.peek()? == b'"' {
        mapper.name_graph(json.string()?.into_owned());
    } else {
        items::pass(json, key, &mut unknown)?;
    }
    mapper.skip_members(line, unknown);
    Ok(())
}
