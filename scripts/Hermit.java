import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.semanticweb.HermiT.Configuration;
import org.semanticweb.HermiT.ReasonerFactory;
import org.semanticweb.owl.explanation.api.ExplanationManager;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.FunctionalSyntaxDocumentFormat;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.model.parameters.Imports;
import org.semanticweb.owlapi.reasoner.*;

/**
 * HermiT as a peer, for beyond_el.py. It needs ROBOT's jar and Reference.java.
 *
 * <pre>
 * merge FILE                    the imports closure as one functional-syntax file
 * classify FILE                 only the time, on standard error
 * justify FILE QUERIES SECONDS  for each query: its number of MinAs or "-", and milliseconds
 * </pre>
 */
public class Hermit {
  static final OWLDataFactory OWL = OWLManager.getOWLDataFactory();
  static final OWLReasonerFactory HERMIT = new ReasonerFactory() {
    @Override protected Configuration getProtegeConfiguration(OWLReasonerConfiguration given) {
      Configuration configuration = super.getProtegeConfiguration(given);
      configuration.ignoreUnsupportedDatatypes = true;
      return configuration;
    }
  };

  public static void main(String[] args) throws Exception {
    OWLOntology ontology = logic(Reference.load(new File(args[1])));
    switch (args[0]) {
      case "merge" -> ontology.saveOntology(new FunctionalSyntaxDocumentFormat(), System.out);
      case "classify" -> Reference.timed("classify", () -> {
        HERMIT.createReasoner(ontology).precomputeInferences(InferenceType.CLASS_HIERARCHY);
        return null;
      });
      case "justify" -> justify(ontology, Path.of(args[2]), Double.parseDouble(args[3]));
      default -> throw new IllegalArgumentException("unknown command " + args[0]);
    }
    System.out.flush();
    System.exit(0);
  }

  /** The declarations and logical axioms of the imports closure, without annotations or SWRL rules. */
  static OWLOntology logic(OWLOntology whole) throws OWLOntologyCreationException {
    Set<OWLAxiom> axioms = new HashSet<>();
    for (OWLAxiom axiom : whole.getLogicalAxioms(Imports.INCLUDED))
      if (!axiom.isOfType(AxiomType.SWRL_RULE)) axioms.add(axiom.getAxiomWithoutAnnotations());
    for (OWLEntity entity : whole.getSignature(Imports.INCLUDED))
      if (!entity.isBuiltIn() && !entity.isOWLAnnotationProperty())
        axioms.add(OWL.getOWLDeclarationAxiom(entity));
    return OWLManager.createOWLOntologyManager().createOntology(axioms);
  }

  /** The black-box method of Protégé and ROBOT: HermiT on subsets, and a hitting-set tree. */
  @SuppressWarnings("removal") // HermiT has no other way to be stopped from outside the generator
  static void justify(OWLOntology ontology, Path queries, double seconds) throws Exception {
    for (String line : Files.readAllLines(queries)) {
      String[] cell = line.split("\t");
      OWLAxiom query = OWL.getOWLSubClassOfAxiom(
          OWL.getOWLClass(IRI.create(cell[0])), OWL.getOWLClass(IRI.create(cell[1])));
      String[] count = {"-"};
      Thread worker = new Thread(() -> count[0] = "" + ExplanationManager
          .createExplanationGeneratorFactory(HERMIT)
          .createExplanationGenerator(ontology).getExplanations(query).size());
      long start = System.nanoTime();
      worker.start();
      worker.join((long) (seconds * 1000));
      worker.stop();
      worker.join();
      System.out.println(count[0] + "\t" + (System.nanoTime() - start) / 1e6);
    }
  }
}
