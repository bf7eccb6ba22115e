namespace Trove.Core.Units;

/// <summary>Every unit, by its exact definition. A spelling that two categories share goes to the earlier, the commoner.</summary>
internal static class UnitDefinitions
{
    private const decimal Pound = 453.59237m;
    private const decimal Inch = 0.0254m;
    private const decimal Foot = 12 * Inch;
    private const decimal Gallon = 3.785411784m;
    private const decimal ImperialGallon = 4.54609m;
    private const decimal Day = 86_400;
    private const decimal Year = 365.25m * Day;
    private const decimal Kibi = 1024;

    public static IEnumerable<UnitCategory> Build(UnitSpellings everywhere)
    {
        CategoryBuilder Measure(string name) => new(new UnitCategory(name), everywhere);
        CategoryBuilder Electrical(string name) => new(new UnitCategory(name) { IsElectrical = true }, everywhere);

        yield return Mass(Measure("mass")).Category;
        yield return Volume(Measure("volume")).Category;
        yield return Length(Measure("length")).Category;
        yield return Currencies.Build(everywhere);
        yield return Count(Measure("count")).Category;
        yield return Area(Measure("area")).Category;
        yield return Time(Measure("time")).Category;
        yield return Temperature(Measure("temperature")).Category;
        yield return Data(Measure("data")).Category;
        yield return Electrical("resistance").Metric("\u03A9|\u2126|ohm|ohms|\u03A9", "ohm", "m - k M G")
            .Also("kΩ", "kilohm|kilohms").Also("MΩ", "megohm|megohms|meg").Here("Ω", "R").Category;
        yield return Electrical("capacitance").Metric("F", "farad", "p n µ m -", without: "P").Category;
        yield return Electrical("inductance").Metric("H", "henry|henries", "n µ m -").Category;
        yield return Electrical("voltage").Metric("V", "volt", "µ m - k").Also("V", "VDC|VAC").Category;
        yield return Electrical("current").Metric("A", "ampere|amp", "n µ m - k").Category;
        yield return Electrical("power").Metric("W", "watt", "µ m - k M").Add("hp", "horsepower", 745.69987158227022m).Category;
        yield return Electrical("frequency").Metric("Hz", "hertz", "- k M G").Add("rpm", "revolution per minute", 1, per: 60).Category;
    }

    private static CategoryBuilder Mass(CategoryBuilder units) => units
        .Metric("g", "gram|gramme", "m - k").Also("kg", "kgs|kilo|kilos").Also("µg", "mcg")
        .Add("oz", "ounce", Pound / 16)
        .Add("lb", "pound", Pound, "lbs")
        .Add("st", "stone", Pound * 14)
        .Add("t", "tonne", 1e6m, "metric ton|metric tons")
        .Add("ozt", "troy ounce", 31.1034768m, "oz t|troy oz")
        .Add("ct", "carat", 0.2m);

    private static CategoryBuilder Volume(CategoryBuilder units) => units
        .Metric("L|l", "liter|litre", "m c d -", without: "M").Also("ml", "cc|cm³|cm3").Also("L", "ltr")
        .Add("tsp", "teaspoon", Gallon / 768, "tsps")
        .Add("tbsp", "tablespoon", Gallon / 256, "tbsps|tbs")
        .Add("fl oz", "fluid ounce", Gallon / 128, "floz|fl. oz|fl.oz|fl_oz").Here("fl oz", "oz|ounce|ounces")
        .Add("cup", "cup", Gallon / 16).Here("cup", "c")
        .Add("pt", "pint", Gallon / 8)
        .Add("qt", "quart", Gallon / 4)
        .Add("gal", "gallon", Gallon)
        .Add("imp fl oz", "imperial fluid ounce", ImperialGallon / 160)
        .Add("imp pt", "imperial pint", ImperialGallon / 8)
        .Add("imp gal", "imperial gallon", ImperialGallon)
        .Add("in³", "cubic inch", Inch * Inch * Inch * 1000, "in3|in^3|cu in|cubic inches")
        .Add("ft³", "cubic foot", Foot * Foot * Foot * 1000, "ft3|ft^3|cu ft|cubic feet")
        .Add("m³", "cubic meter", 1000, "m3|m^3|cubic metre|cubic metres");

    private static CategoryBuilder Length(CategoryBuilder units) => units
        .Metric("m", "meter|metre", "µ m c - k").Also("µm", "micron|microns")
        .Add("in", "inch", Inch, "inches|\"|″|”|''")
        .Add("ft", "foot", Foot, "feet|'|′|’")
        .Add("yd", "yard", 3 * Foot, "yds")
        .Add("mi", "mile", 5280 * Foot)
        .Add("mil", "thou", Inch / 1000, "mils");

    private static CategoryBuilder Count(CategoryBuilder units) => units
        .Add("pcs", "piece", 1, "pc|ea|each|unit|units|item|items").Here("pcs", "x|×|ct|count|stk")
        .Add("pair", "pair", 2, "pr")
        .Add("dozen", "dozen", 12, "doz|dz")
        .Add("gross", "gross", 144);

    private static CategoryBuilder Area(CategoryBuilder units) => units
        .Add("mm²", "square millimeter", 1e-6m, "mm2|mm^2|sq mm|square millimetre|square millimetres")
        .Add("cm²", "square centimeter", 1e-4m, "cm2|cm^2|sq cm|square centimetre|square centimetres")
        .Add("m²", "square meter", 1, "m2|m^2|sq m|sqm|square metre|square metres")
        .Add("ha", "hectare", 1e4m)
        .Add("km²", "square kilometer", 1e6m, "km2|km^2|sq km|square kilometre|square kilometres")
        .Add("in²", "square inch", Inch * Inch, "in2|in^2|sq in|square inches")
        .Add("ft²", "square foot", Foot * Foot, "ft2|ft^2|sq ft|sqft|square feet")
        .Add("yd²", "square yard", 9 * Foot * Foot, "yd2|yd^2|sq yd")
        .Add("ac", "acre", 43_560 * Foot * Foot)
        .Add("mi²", "square mile", 5280 * Foot * 5280 * Foot, "mi2|mi^2|sq mi");

    private static CategoryBuilder Time(CategoryBuilder units) => units
        .Metric("s", "second|sec", "n µ m -")
        .Add("min", "minute", 60, "mins").Here("min", "m")
        .Add("h", "hour", 3600, "hr|hrs")
        .Add("d", "day", Day)
        .Add("wk", "week", 7 * Day, "wks").Here("wk", "w")
        .Add("mo", "month", Year / 12)
        .Add("yr", "year", Year, "yrs").Here("yr", "y");

    private static CategoryBuilder Temperature(CategoryBuilder units) => units
        .Add("°C", "degree Celsius", 1, "℃|ºC|° C|degC|deg C|celsius|degrees Celsius|degrees C", offset: 273.15m).Here("°C", "C")
        .Add("°F", "degree Fahrenheit", 5, "℉|ºF|° F|degF|deg F|fahrenheit|degrees Fahrenheit|degrees F", 9, 459.67m).Here("°F", "F")
        .Add("K", "kelvin", 1, "\u212A|°K");

    private static CategoryBuilder Data(CategoryBuilder units) => units
        .Metric("B", "byte", "- k M G T P", without: "f p n µ m c d da h")
        .Add("KiB", "kibibyte", Kibi)
        .Add("MiB", "mebibyte", Kibi * Kibi)
        .Add("GiB", "gibibyte", Kibi * Kibi * Kibi)
        .Add("TiB", "tebibyte", Kibi * Kibi * Kibi * Kibi)
        .Add("bit", "bit", 0.125m)
        .Add("kbit", "kilobit", 125).Exactly("kbit", "Kb")
        .Add("Mbit", "megabit", 125e3m).Exactly("Mbit", "Mb")
        .Add("Gbit", "gigabit", 125e6m).Exactly("Gbit", "Gb");
}
