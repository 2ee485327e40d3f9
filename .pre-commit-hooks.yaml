- id: elpin-check
  name: elpin check
  description: Fails on an inconsistent ontology, unsatisfiable classes or broken rules.
  language: python
  entry: elpin check
  # An import or a rule can break the ontology too, so `args` names it, whichever file has changed.
  pass_filenames: false
  files: '(\.(owl|obo|ofn|omn|owx|ttl|rdf|krss|rules)(\.gz)?|catalog[^/]*\.xml)$'
