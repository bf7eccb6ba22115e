namespace Trove.Core.Text;

/// <summary>The months in the main European languages, whatever culture data the machine has.</summary>
internal static class MonthNames
{
    private const int ShortestAbbreviation = 3;

    // English, German, French, Spanish, Italian, Portuguese, Dutch, the Scandinavian languages, Polish and Russian.
    private static readonly string[] Names =
    [
        "january januar jänner janvier enero gennaio janeiro januari styczeń stycznia январь января",
        "february februar février fevrier febrero febbraio fevereiro februari luty lutego февраль февраля",
        "march märz maerz mrz mars marzo março marco maart mrt marts marzec marca март марта",
        "april avril abril aprile kwiecień kwietnia апрель апреля",
        "may mai mayo maggio maio mei maj maja май мая",
        "june juni juin junio giugno junho czerwiec czerwca июнь июня",
        "july juli juillet julio luglio julho lipiec lipca июль июля",
        "august août aout agosto augustus augusti sierpień sierpnia август августа",
        "september septembre septiembre setiembre settembre setembro wrzesień września сентябрь сентября",
        "october oktober octobre octubre ottobre outubro październik października октябрь октября",
        "november novembre noviembre novembro listopad listopada ноябрь ноября",
        "december dezember décembre decembre diciembre dicembre dezembro desember grudzień grudnia декабрь декабря",
    ];

    private static readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> Months = Names
        .SelectMany((names, index) => names.Split(' ').SelectMany(Abbreviations).Distinct().Select(word => (word, month: index + 1)))
        .GroupBy(entry => entry.word, entry => entry.month)
        .Where(months => months.Count() == 1)
        .ToDictionary(months => months.Key, months => months.First(), StringComparer.OrdinalIgnoreCase)
        .GetAlternateLookup<ReadOnlySpan<char>>();

    /// <summary>Finds a month by its name, or by the first three or more letters where they fit one month alone.</summary>
    public static bool TryFind(ReadOnlySpan<char> word, out int month) => Months.TryGetValue(word, out month);

    private static IEnumerable<string> Abbreviations(string name) =>
        Enumerable.Range(ShortestAbbreviation, name.Length - ShortestAbbreviation + 1).Select(length => name[..length]);
}
