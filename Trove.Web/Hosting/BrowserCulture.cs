using System.Globalization;

namespace Trove.Web.Hosting;

/// <summary>Pages read and write numbers and dates as the browser's language does. The API never does.</summary>
internal static class BrowserCulture
{
    public static async Task ApplyAsync(HttpContext context, RequestDelegate next)
    {
        // A live connection keeps the culture of the request that opened it.
        CultureInfo.CurrentCulture = context.Request.Path.StartsWithSegments("/api") ? CultureInfo.InvariantCulture : Of(context.Request);
        CultureInfo.CurrentUICulture = CultureInfo.InvariantCulture;
        await next(context);
    }

    public static CultureInfo Of(HttpRequest request) => request.GetTypedHeaders().AcceptLanguage
        .Where(language => language.Quality is not 0)
        .OrderByDescending(language => language.Quality ?? 1)
        .Take(5)
        .Select(language => Find(language.Value.ToString()))
        .FirstOrDefault(culture => culture is not null) ?? CultureInfo.InvariantCulture;

    private static CultureInfo? Find(string name)
    {
        try
        {
            var culture = (CultureInfo)CultureInfo.GetCultureInfo(name, predefinedOnly: true).Clone();

            // Dates are stored as Gregorian, and the browser's date inputs show them so.
            if (culture.Calendar is not GregorianCalendar && culture.OptionalCalendars.OfType<GregorianCalendar>().Any())
            {
                culture.DateTimeFormat.Calendar = culture.OptionalCalendars.OfType<GregorianCalendar>().First();
            }

            return CultureInfo.ReadOnly(culture);
        }
        catch (CultureNotFoundException)
        {
            return null;
        }
    }
}
