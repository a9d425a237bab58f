/** Words of two languages that are not Polish, and the tag that each gives to the word `ok`. */
export interface Language {
  readonly words: readonly string[];
  readonly ok: string;
}

export const LATIN: Language = {
  ok: 'INTJ',
  words: `aqua equus quercus vox vita via vinum ventus verbum virtus vulpes civis avis navis clavis ovis silva
    cervus corvus servus rex lex nox pax lux dux crux radix quies aquila exercitus exemplum auxilium proelium caelum
    bellum vallum oppidum periculum consilium imperium flumen lumen carmen agmen tempus corpus vulnus miles eques
    hostis collis vallis civitas veritas voluntas quaestio legio ratio oratio`.split(/\s+/),
};

export const GREEK: Language = {
  ok: 'PART',
  words:
    `νερό άλογο δέντρο φωνή ζωή δρόμος κρασί άνεμος λέξη αρετή αλεπού πολίτης πουλί πλοίο κλειδί πρόβατο δάσος
    ελάφι κοράκι δούλος βασιλιάς νόμος νύχτα ειρήνη φως ηγέτης σταυρός ρίζα ησυχία αετός στρατός παράδειγμα βοήθεια
    μάχη ουρανός πόλεμος τείχος πόλη κίνδυνος συμβουλή εξουσία ποτάμι λάμπα τραγούδι πορεία χρόνος σώμα πληγή
    στρατιώτης ιππέας εχθρός λόφος κοιλάδα αλήθεια θέληση ερώτηση λόγος ομιλία`.split(/\s+/),
};
