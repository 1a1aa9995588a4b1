#include "engine/import/cells/vocabulary.h"

#include "engine/import/cells/text.h"

namespace rankscope::importing {
namespace {

// Strong if the name has a key word and otherwise only neutral ones; weak if it has a key word among others.
Hint hint_from_words(std::string_view name, std::string_view keys, std::string_view neutral) {
  bool has_key = false;
  bool has_other = false;
  for (const std::string& word : words_of(without_footnotes(name))) {
    const bool is_number = is_digit(word[0]);
    const bool is_key = !is_number && is_one_of(word, keys);
    has_key |= is_key;
    has_other |= is_number || (!is_key && !is_one_of(word, neutral));
  }
  return !has_key ? Hint::none : has_other ? Hint::weak : Hint::strong;
}

// The last, as in "artist_country".
std::string noun_among(std::string_view name, std::string_view nouns) {
  std::string noun;
  for (std::string word : words_of(name)) {
    if (!is_one_of(word, nouns) && word.ends_with('s')) word.pop_back();
    if (is_one_of(word, nouns)) noun = word;
  }
  return noun;
}

}  // namespace

bool has_word(std::string_view name, std::string_view keys) { return hint_from_words(name, keys, "") != Hint::none; }

Hint names_time(std::string_view name) {
  return hint_from_words(
      name,
      "year yr fy date datetime timestamp time period season quarter month week wk day step round stage race lap "
      "matchday matchweek gameweek gw edition epoch iteration episode wave hour version jahr datum monat woche saison "
      "spieltag "
      "année annee mois journée año ano anio fecha mes temporada jornada rodada anno giornata jaar rok år год дата "
      "年 年份 年度 日期 日付 연도",
      "id no nr num number of ref reference fiscal calendar report snapshot ranking chart end ending start game match");
}

Hint names_item(std::string_view name) {
  if (names_trial(name)) return Hint::none;
  if (has_word(name,
               "name item entity player athlete rider driver university institution company brand title nom nombre "
               "nome naam")) {
    return Hint::strong;
  }
  return has_word(name,
                  "country team club squad geo city state area location school nation economy artist song product "
                  "language candidate party track land pays país pais")
             ? Hint::weak
             : Hint::none;
}

Hint names_rank(std::string_view name) {
  if (has_word(name, "change diff delta gain move movement points pts score percentile pct")) return Hint::none;
  return hint_from_words(name,
                         "rank ranks ranking rk position pos place placing rang platz platzierung posición posição "
                         "posizione puesto classement plaats positie miejsce место 排名 順位 순위",
                         "overall world global final total general league display current finish finishing this week "
                         "daily weekly monthly yearly annual chart");
}

bool names_identifier(std::string_view name) {
  const std::vector<std::string> words = words_of(name.substr(0, name.find('(')));
  return !words.empty() && (is_one_of(words.back(), "id code codes key uuid slug stint bib fips zip isbn") ||
                            is_one_of(words.front(), "id iso"));
}

bool names_row_number(std::string_view name) {
  const std::string compact = compact_name(name);
  return compact.empty() || compact.starts_with("unnamed") ||
         is_one_of(compact, "index idx row rowid rownames rownumber no nr sno slno id rk x n column1");
}

bool names_series(std::string_view name) {
  return has_word(name, "indicator metric variable measure series statistic stat source agency unit element subject") ||
         is_one_of(compact_name(name), "naitem ranking ranker method model pollster publisher");
}

bool names_source(std::string_view name) {
  return has_word(name, "source agency ranking ranker method model pollster publisher");
}

bool names_list(std::string_view name) {
  return has_word(name, "list season div division league competition tournament tier section conference");
}

bool names_any_value(std::string_view name) {
  return is_one_of(compact_name(name), "value values val obsvalue datavalue wert valeur valor");
}

bool names_team(std::string_view name) { return has_word(name, "team tm club squad stint lg league franchise"); }

bool names_side(std::string_view name) {
  return has_word(name, "home away host guest visitor opponent winner loser heim gast") ||
         is_one_of(compact_name(name), "team1 teama player1");
}

bool names_total(std::string_view name) {
  return is_one_of(
      compact_name(name),
      "total totals tot all sum overall grandtotal totalgeneral gesamt summe insgesamt totaal totale totalt "
      "ensemble razem ogółem toplam Итого Всего 合計 合计 总计 総数 합계");
}

bool names_summary(std::string_view name) {
  return names_total(name) || names_rank(name) != Hint::none || name.find_first_of("%±") != std::string_view::npos ||
         has_word(name,
                  "total sum average avg mean median min max best worst peak change chg growth diff difference delta "
                  "trend share percent pct cagr yoy overall pts points");
}

bool names_special_step(std::string_view name) {
  return has_word(name, "prologue preseason pre baseline start initial final finals playoffs latest current");
}

bool names_count(std::string_view name) {
  return has_word(name,
                  "step steps iteration iterations iter epoch epochs episode episodes batch batches update updates "
                  "token tokens sample samples frame frames generation checkpoint tick ticks round lap size");
}

bool names_trial(std::string_view name) { return has_word(name, "dataset task problem benchmark instance trial fold"); }

bool names_measure(std::string_view name) {
  return names_rank(name) != Hint::none || names_any_value(name) ||
         has_word(name,
                  "cases deaths confirmed recovered tests price open high low close volume sales revenue profit cost "
                  "income spending units count total amount score scores points pts goals wins losses votes seats "
                  "share rate percent pct mean avg average median population pop gdp exports imports users visits "
                  "views clicks streams rating accuracy acc loss temp temperature rain rainfall speed weight height");
}

bool names_prose(std::string_view name) {
  return has_word(name,
                  "note notes metadata meta readme about contents cover source sources legend info information "
                  "definitions glossary footnotes methodology license licence description documentation");
}

std::string item_noun_in(std::string_view name) {
  return noun_among(name,
                    "song track album artist film movie book author game app show player athlete rider driver runner "
                    "team club country nation state region province county district city town municipality place "
                    "university college school institution company firm bank brand product shop store stock fund "
                    "language browser package model method classifier algorithm run candidate party breed gene word "
                    "journal airline airport station hospital scenario student user site");
}

std::string step_noun_in(std::string_view name) {
  return noun_among(name,
                    "year season quarter month week day hour round stage race lap matchday edition epoch iteration "
                    "episode wave version release dataset task problem event");
}

std::string compact_name(std::string_view name) {
  std::string compact;
  for (const std::string& word : words_of(name)) compact += word;
  return compact;
}

}  // namespace rankscope::importing
