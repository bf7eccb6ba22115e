namespace Trove.Core.Units;

/// <summary>The currencies of ISO 4217, with rough rates for the common ones.</summary>
internal static class Currencies
{
    public static readonly DateOnly RatesAsOf = new(2025, 1, 2);

    private static readonly Common[] Everyday =
    [
        new("USD", "US dollar", 1, "$", "$", "US$|dollar|dollars"),
        new("EUR", "euro", 0.97m, "€", "€", "euros"),
        new("GBP", "pound sterling", 0.81m, "£", "£"),
        new("JPY", "Japanese yen", 157, "¥", "¥", "yen|￥|円|JP¥"),
        new("CAD", "Canadian dollar", 1.44m, "CA$", "$", "C$"),
        new("AUD", "Australian dollar", 1.61m, "A$", "$", "AU$"),
        new("CHF", "Swiss franc", 0.91m),
        new("CNY", "Chinese yuan", 7.3m, "CN¥", "¥", "yuan|RMB|元"),
        new("INR", "Indian rupee", 86, "₹", "₹"),
        new("AED", "UAE dirham", 3.67m),
        new("ARS", "Argentine peso", 1030, null, "$"),
        new("BRL", "Brazilian real", 6.2m, "R$"),
        new("CLP", "Chilean peso", 1000, null, "$"),
        new("COP", "Colombian peso", 4400, null, "$"),
        new("CZK", "Czech koruna", 24.4m, null, null, "Kč"),
        new("DKK", "Danish krone", 7.2m, null, "kr"),
        new("EGP", "Egyptian pound", 51, null, "£"),
        new("HKD", "Hong Kong dollar", 7.8m, "HK$", "$"),
        new("HUF", "Hungarian forint", 400, null, "Ft"),
        new("IDR", "Indonesian rupiah", 16_200, null, null, "Rp"),
        new("ILS", "Israeli shekel", 3.65m, "₪"),
        new("ISK", "Icelandic króna", 140, null, "kr"),
        new("KRW", "South Korean won", 1470, "₩"),
        new("MXN", "Mexican peso", 20.6m, "MX$", "$"),
        new("MYR", "Malaysian ringgit", 4.5m, null, "RM"),
        new("NGN", "Nigerian naira", 1540, "₦"),
        new("NOK", "Norwegian krone", 11.4m, null, "kr"),
        new("NZD", "New Zealand dollar", 1.78m, "NZ$", "$"),
        new("PHP", "Philippine peso", 58, "₱"),
        new("PKR", "Pakistani rupee", 278, null, "Rs"),
        new("PLN", "Polish złoty", 4.15m, null, null, "zł"),
        new("RON", "Romanian leu", 4.8m, null, "lei"),
        new("RUB", "Russian ruble", 110, "₽"),
        new("SAR", "Saudi riyal", 3.75m),
        new("SEK", "Swedish krona", 11.1m, null, "kr"),
        new("SGD", "Singapore dollar", 1.37m, "S$", "$"),
        new("THB", "Thai baht", 34.3m, "฿"),
        new("TRY", "Turkish lira", 35.4m, "₺"),
        new("TWD", "New Taiwan dollar", 32.9m, "NT$", "$"),
        new("UAH", "Ukrainian hryvnia", 42, "₴"),
        new("VND", "Vietnamese dong", 25_450, "₫"),
        new("ZAR", "South African rand", 18.8m, null, "R"),
    ];

    // The rest of the standard, then withdrawn codes that old price lists and coin collections still use.
    private const string OtherCodes =
        "AFN ALL AMD AOA AWG AZN BAM BBD BDT BHD BIF BMD BND BOB BSD BTN BWP BYN BZD CDF CRC CUP CVE DJF DOP DZD ERN ETB FJD FKP GEL GHS "
        + "GIP GMD GNF GTQ GYD HNL HTG IQD IRR JMD JOD KES KGS KHR KMF KPW KWD KYD KZT LAK LBP LKR LRD LSL LYD MAD MDL MGA MKD MMK MNT MOP "
        + "MRU MUR MVR MWK MZN NAD NIO NPR OMR PAB PEN PGK PYG QAR RSD RWF SBD SCR SDG SHP SLE SOS SRD SSP STN SVC SYP SZL TJS TMT TND TOP "
        + "TTD TZS UGX UYU UZS VES VUV WST XAF XCD XCG XOF XPF YER ZMW ZWG ANG ATS BEF BGN DEM ESP FIM FRF GRD HRK IEP ITL NLG PTE";

    private const string WithoutDecimals = "BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX VND VUV XAF XOF XPF ESP ITL";
    private const string WithThreeDecimals = "BHD IQD JOD KWD LYD OMR TND";

    public static IEnumerable<string> Codes => Everyday.Select(common => common.Code).Concat(OtherCodes.Split(' '));

    public static Dictionary<string, decimal> RoughRates() => Everyday.ToDictionary(common => common.Code, common => common.PerDollar);

    public static UnitCategory Build(UnitSpellings everywhere)
    {
        var money = new UnitCategory("currency");
        foreach (var common in Everyday)
        {
            var unit = new Unit(money, common.Code, common.Name, 1) { Currency = new(common.Sign, common.LocalSign, Places(common.Code)) };
            money.List(unit);
            string?[] spellings = [common.Code, common.Name, common.Sign, .. common.Spellings?.Split('|') ?? []];
            foreach (var spelling in spellings.OfType<string>())
            {
                money.Spellings.AddInAnyCase(spelling, unit);
                everywhere.AddInAnyCase(spelling, unit);
            }
        }

        foreach (var code in OtherCodes.Split(' '))
        {
            // Many of these are words (all, pen, top), so small letters make them money only where money is expected.
            var unit = new Unit(money, code, code, 1) { Currency = new(null, null, Places(code)) };
            money.Spellings.AddInAnyCase(code, unit);
            everywhere.AddExact(code, unit);
        }

        return money;
    }

    private static int Places(string code) =>
        WithoutDecimals.Contains(code, StringComparison.Ordinal) ? 0 : WithThreeDecimals.Contains(code, StringComparison.Ordinal) ? 3 : 2;

    private sealed record Common(
        string Code, string Name, decimal PerDollar, string? Sign = null, string? LocalSign = null, string? Spellings = null);
}
