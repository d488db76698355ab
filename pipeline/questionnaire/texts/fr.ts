import type { Texts } from "./en.ts";
import { numberWriter } from "./numbers.ts";

export const fr: Texts = {
  number: numberWriter("fr-FR"),
  next: "Continuer",
  confirm: "Valider et continuer",
  millions: "M€",
  thousands: "k€",
  question: (place, count) => `Question ${place} sur ${count}`,
  case: (place, count) => `Cas ${place} sur ${count}`,

  consent: {
    title: "Une étude sur le provisionnement non-vie",
    intro: [
      "Cette étude porte sur la façon dont les actuaires et les étudiants en actuariat établissent leurs estimations.",
      "Elle comprend un questionnaire de cinq à dix minutes, puis un exercice de provisionnement facultatif d'une demi-heure environ. Merci de répondre sans aide et sans faire de recherches.",
    ],
    heading: "Avant de commencer",
    terms: [
      "Votre participation est libre. Vous pouvez passer une question ou vous arrêter à tout moment.",
      "Nous enregistrons vos réponses, un bref profil, vos actions pendant l'exercice et le temps passé. Nous n'enregistrons ni nom, ni adresse électronique, ni adresse IP.",
      "Chaque page est enregistrée quand vous passez à la suivante, sans retour possible. Si vous vous arrêtez, les pages déjà envoyées sont conservées.",
      "Votre navigateur garde un code aléatoire, qui vous permet de reprendre là où vous en étiez.",
      "Les réponses servent à la recherche et à l'enseignement. La dernière page explique l'étude en détail.",
    ],
    choice: "Si vous préférez ne pas participer, fermez cette page : rien n'a été enregistré.",
    agree: "J'accepte de participer",
  },
  profile: {
    title: "Votre profil",
    intro: "Ces renseignements servent à décrire l'ensemble des participants. Tous sont facultatifs.",
    age: "Quel âge avez-vous ?",
    years: "ans",
    gender: "Quel est votre genre ?",
    genders: { female: "Femme", male: "Homme", other: "Autre" },
    employer: "Où travaillez-vous ?",
    employers: {
      student: "Je suis en cours d'études",
      consulting: "Dans le conseil ou l'audit",
      insurer: "Chez un assureur ou un réassureur",
      other: "Ailleurs",
    },
    experience: "Combien d'années d'expérience avez-vous en provisionnement ?",
    known: "Quelles méthodes de provisionnement connaissez-vous ?",
    used: "Lesquelles avez-vous déjà utilisées ?",
    methods: {
      "chain-ladder": "Chain Ladder",
      "bornhuetter-ferguson": "Bornhuetter-Ferguson",
      "loss-ratio": "Ratio S/P attendu",
      mack: "Mack",
      bootstrap: "Bootstrap",
      glm: "Modèles linéaires généralisés",
      other: "Une autre méthode",
    },
    none: "Aucune",
  },
  q1: {
    title: "Les primes d'un assureur",
    intro: "Le graphique retrace les primes encaissées par un assureur de 1998 à 2010.",
    chart: "Primes, en millions d'euros (données simulées)",
    soon: "Quel montant de primes prévoyez-vous un an plus tard, en 2011 ?",
    later: "Et cinq ans plus tard, en 2015 ?",
  },
  q2: {
    title: "La France en 2020",
    intro: "Répondez d'après vos connaissances ou votre intuition.",
    question: "Selon vous, en France en 2020, y a-t-il eu davantage…",
    cyber: "d'entreprises victimes d'au moins une cyberattaque, quelle qu'elle soit",
    burglary: "de cambriolages de logements",
    motor: "de sinistres automobiles",
    sure: "Quelle confiance avez-vous dans votre réponse ?",
    ends: ["Aucune", "Totale"],
  },
  q3: {
    title: "Les sinistres d'un portefeuille",
    intro:
      "Le graphique retrace la charge annuelle de sinistres d'un portefeuille de 2008 à 2020. La composition du portefeuille n'a pas connu d'évolution notable.",
    chart: "Charge de sinistres, en millions d'euros (données simulées)",
    soon: "Quelle charge prévoyez-vous un an plus tard, en 2021 ?",
    later: "Et cinq ans plus tard, en 2025 ?",
  },
  q4: {
    title: "Deux conducteurs",
    intro: [
      "Dans un portefeuille automobile, on évalue à 2 % le risque qu'un conducteur subisse un accident non responsable. A et B présentent le même profil de risque et conduisent de la même façon.",
      "L'an dernier, A a subi quatre accidents de ce type, et B aucun.",
    ],
    question: "Lequel risque le plus de subir le prochain ?",
    options: { a: "Le conducteur A", b: "Le conducteur B", neither: "Pas plus l'un que l'autre" },
  },
  q5: {
    title: "L'assurance habitation en France",
    intro:
      "Le ratio combiné rapporte les sinistres et les frais aux primes. Considérez l'ensemble du marché français de la multirisque habitation en 2020, net de réassurance.",
    low: (ratio) => `À votre avis, son ratio combiné était-il inférieur à ${ratio} % ?`,
    high: (ratio) => `À votre avis, son ratio combiné était-il supérieur à ${ratio} % ?`,
    options: ["Oui", "Non"],
    estimate: "À combien estimez-vous ce ratio ?",
  },
  q6: {
    title: "Une épidémie",
    intro: "Une épidémie menace la vie de 600 personnes. Deux programmes de soins sont proposés.",
    question: "Lequel choisissez-vous ?",
    gain: {
      sure: "Programme A : 200 personnes seront sauvées.",
      risky:
        "Programme B : une chance sur trois que les 600 soient sauvées, et deux sur trois qu'aucune ne le soit.",
    },
    loss: {
      sure: "Programme A : 400 personnes mourront.",
      risky:
        "Programme B : une chance sur trois que personne ne meure, et deux sur trois que les 600 meurent.",
    },
  },
  pause: {
    title: "Le questionnaire est terminé",
    intro: [
      "Merci : vos réponses sont enregistrées.",
      "L'exercice compte cinq triangles de sinistres, dont vous fixez la provision. La page fait les calculs, le jugement vous revient. Comptez une demi-heure, de préférence sur un grand écran.",
    ],
    question: "Souhaitez-vous faire l'exercice ?",
    go: "Oui, je commence l'exercice",
    stop: "Non, je m'arrête ici (je ne pourrai pas le faire plus tard)",
  },

  estimate:
    "Estimez la provision par la méthode Chain Ladder, en gardant les coefficients qui vous semblent pertinents.",
  c1: {
    title: "Responsabilité civile automobile",
    intro:
      "Ce portefeuille simulé se développe lentement. Vous disposez de treize années de survenance, de 2002 à 2014.",
    tail: (factor) =>
      `Vous pouvez aussi appliquer un facteur de queue. La branche étant longue, il a été fixé à ${factor}.`,
  },
  elicitation: {
    title: "Quelle incertitude autour de cette provision ?",
    intro: [
      "Cette page est facultative et s'adresse à ceux qui ont l'expérience du provisionnement. Laissez-la vide pour la passer.",
      "Pensez à ce que coûteront encore, en réalité, les sinistres de responsabilité civile que vous venez de provisionner. Indiquez cinq montants, par ordre croissant.",
    ],
    reminder: "Votre provision",
    fields: [
      "Le plus petit montant plausible",
      "Premier quartile : une chance sur quatre que le coût soit inférieur",
      "Médiane : autant de chances que le coût soit inférieur ou supérieur",
      "Troisième quartile : une chance sur quatre que le coût soit supérieur",
      "Le plus grand montant plausible",
    ],
  },
  c2: {
    title: "Dommages automobiles",
    again: "Dommages automobiles : la sélection d'un confrère",
    intro: "Ce portefeuille simulé compte huit années de survenance, de 2009 à 2016.",
    review:
      "Un autre actuaire a sélectionné les coefficients : ceux qui sont barrés ont été écartés. Revoyez cette sélection et modifiez ce qui vous paraît devoir l'être.",
    own: "Pour mémoire, la sélection que vous venez de faire",
  },
  c3: {
    title: "Multirisque habitation",
    intro: "Ce portefeuille simulé compte huit années de survenance, de 2004 à 2011.",
    history: "Provisions comptabilisées les années précédentes, en milliers d'euros",
    yearEnd: "Exercice",
  },
  c4: {
    title: "Incendie",
    intro: "Ce portefeuille simulé compte huit années de survenance, de 2009 à 2016.",
    shading:
      "Pour information, une copie des coefficients est fournie, où les premiers développements sont colorés selon leur valeur.",
    copy: "Copie des coefficients : les plus foncés sont les plus élevés",
  },
  c5: {
    title: "Un portefeuille dont on connaît les primes",
    intro: "Ce dernier portefeuille simulé compte huit années de survenance, de 2009 à 2016.",
    prior: (premium, ratio) =>
      `Les primes s'élèvent à ${premium} k€ chaque année, et le tarif visait un ratio S/P de ${ratio} %.`,
    task: "Sélectionnez les coefficients, puis choisissez la provision à comptabiliser. Par défaut, c'est la moyenne des méthodes Chain Ladder et Bornhuetter-Ferguson.",
  },

  closing: {
    title: "Merci",
    saved: "Vos réponses sont enregistrées : vous pouvez fermer cette page.",
    secret: "Merci de ne rien dire de ce qui suit à ceux qui n'ont pas encore participé.",
    heading: "L'objet de l'étude",
    purpose:
      "Elle mesure le poids des biais cognitifs dans le jugement de l'actuaire. La plupart des questions existaient en plusieurs versions, et les vôtres ont été tirées au sort. Vous en avertir aurait modifié vos réponses. Seuls comptent les écarts entre groupes : il ne s'agissait pas d'évaluer vos compétences.",
    questions: [
      "Les primes (ancrage et cadrage) : le curseur partait de 240 ou de 300, et les mêmes chiffres étaient tracés sur un axe resserré ou étendu.",
      "La France en 2020 (disponibilité et excès de confiance) : l'étude d'origine retient environ 2,2 millions d'entreprises victimes d'une cyberattaque, contre 190 000 cambriolages et 7 millions de sinistres automobiles.",
      "Les sinistres (retour à la moyenne) : la dernière année était anormalement basse ou anormalement haute.",
      "Les deux conducteurs (erreur du joueur) : si les accidents sont indépendants et les risques égaux, aucun des deux n'est plus exposé que l'autre.",
      "Le ratio combiné (ancrage) : la première question citait 62 % ou 124 %. Selon l'étude d'origine, le vrai chiffre est de 93 %.",
      "L'épidémie (cadrage) : les mêmes programmes étaient présentés en vies sauvées ou en vies perdues.",
    ],
    exercise: "Dans l'exercice de provisionnement",
    cases: [
      "Responsabilité civile (statu quo) : au départ, le facteur de queue était absent, ou fixé à 1,002 ou à 1,005.",
      "Dommages automobiles (statu quo et confirmation) : certains faisaient leur propre sélection avant la revue. L'autre actuaire était fictif, et plusieurs de ses choix volontairement discutables.",
      "Multirisque habitation (ancrage) : les provisions passées étaient inventées, autour de 54 ou de 81 millions d'euros.",
      "Incendie (cadrage) : des couleurs signalaient une rupture de tendance à la moitié des participants.",
      "Le dernier cas (cohérence et statu quo) : son triangle était celui de l'habitation divisé par 1,67, et la moyenne était cochée d'avance.",
    ],
    credit: "Cette étude reproduit celle du mémoire d'actuariat de Chabert.",
    withdraw: (code) =>
      `Pour que vos réponses soient écartées, communiquez le code ${code} à la personne qui organise l'étude.`,
  },

  refusals: {
    invalid: "Ces réponses n'ont pas la forme attendue. Vérifiez-les ou rechargez la page.",
    unordered: "Chaque montant doit être nettement supérieur au précédent.",
    stranger: "Ce navigateur n'a pas commencé l'étude. Rechargez la page.",
    foreign: "Ce questionnaire n'est ouvert que sur localhost. Pour le partager, lancez-le avec --host.",
    absent: "Cette page n'existe pas.",
    method: "Cette page n'accepte pas ce type de requête.",
    answered: "Cette page a déjà été envoyée : ses réponses ne peuvent plus être modifiées.",
    ahead: "Vous n'en êtes pas encore à cette page.",
    large: "La requête est trop volumineuse.",
    type: "Les réponses doivent être envoyées au format application/json.",
    frequent: "Trop de requêtes sont arrivées en même temps. Patientez quelques secondes et réessayez.",
    fault: "Le serveur a rencontré une erreur. Veuillez réessayer.",
    full: "L'étude a atteint son nombre maximal de participants.",
    unsaved:
      "Le serveur n'a pas pu enregistrer vos réponses. Gardez cette page ouverte, prévenez l'organisateur et réessayez.",
  },

  words: {
    site: "Étude actuarielle",
    final: "Vous ne pourrez pas revenir sur cette page.",
    blank:
      "Il manque une réponse sur cette page. Un curseur ne compte que si vous l'avez déplacé ou avez cliqué dessus.",
    skip: "Continuer sans répondre",
    required: "Veuillez répondre avant de continuer.",
    allOrNone: "Indiquez tous les montants, ou n'en indiquez aucun.",
    mend: "Veuillez corriger la saisie signalée.",
    whole: "Saisissez un nombre entier compris entre {0} et {1}.",
    decimal: "Saisissez un nombre compris entre {0} et {1}, avec au plus {2} après la virgule.",
    digits: ["un chiffre", "deux chiffres", "trois chiffres", "quatre chiffres"],
    untouched: "pas encore de réponse",
    several: "Plusieurs réponses possibles.",
    clear: "Effacer cette réponse",
    chart: "Survolez ou touchez le graphique, ou utilisez les flèches du clavier, pour lire les valeurs.",
    forget: "Ordinateur partagé ? Libérer ce navigateur pour la personne suivante",
    help: "Mode d'emploi",
    helpText: [
      "Un coefficient de passage rapporte la charge cumulée d'une année à celle de l'année précédente. Le facteur d'une colonne est la moyenne des coefficients que vous gardez, pondérée par les charges.",
      "La méthode Chain Ladder multiplie les derniers montants connus par les facteurs restants, puis par le facteur de queue, qui couvre le développement au-delà du triangle. La provision est l'écart entre cette charge ultime et le dernier montant connu.",
      "Chaque colonne garde au moins un coefficient, sauf si vous saisissez son facteur. Le maximum et le minimum ne sont écartés que des colonnes qui en comptent encore trois.",
      "Au clavier, les flèches passent d'un coefficient à l'autre, et la barre d'espace l'écarte ou le rétablit.",
    ],
    amounts: "Charges cumulées par année de survenance et de développement, en milliers d'euros",
    origin: "Année",
    sideways: "Faites défiler les tableaux vers la droite pour voir la suite.",
    ultimate: "Ultime",
    reserve: "Provision",
    ratios: "Coefficients de passage",
    ratiosHint:
      "Cliquez sur un coefficient pour l'écarter, ou sur une année pour écarter sa ligne. Un second clic les rétablit.",
    ratio: "Écarter {0} : année {1}, développement {2}",
    row: "Écarter l'année {0}",
    factor: "Facteur",
    byHand: "Saisie",
    factorByHand: "Facteur saisi, développement {0}",
    highest: "Écarter le maximum de chaque colonne",
    lowest: "Écarter le minimum de chaque colonne",
    recent: "Diagonales récentes à garder",
    apply: "Appliquer",
    reset: "Recommencer",
    tail: "Facteur de queue",
    lastKept: "Chaque colonne doit garder un coefficient, sauf si vous saisissez son facteur.",
    impossible:
      "Ces choix ne donnent pas de provision exploitable. Vérifiez les facteurs, et qu'aucune colonne n'est vide.",
    unit: "k€",
    method: "Quelle provision comptabilisez-vous ?",
    methodHint:
      "La méthode Bornhuetter-Ferguson applique la part des sinistres restant à venir, tirée de vos facteurs, au produit des primes par le ratio S/P du tarif.",
    methods: ["Chain Ladder", "Bornhuetter-Ferguson", "La moyenne des deux", "Un autre montant"],
    amount: "Votre montant",
  },
};
