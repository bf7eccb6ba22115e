using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Trove.Api.Http;
using Trove.Core;
using Trove.Core.Model;
using Trove.Core.Text;
using Trove.Core.Units;

namespace Trove.Api.Units;

internal sealed record UnitReply(string Name, string Symbol, string Category);

internal sealed record ConvertRequest(decimal? Value, string? FromUnit, string? ToUnit);

/// <summary><paramref name="Approximate"/> marks money that went through the table of rates.</summary>
internal sealed record ConvertReply(decimal Value, string FromUnit, string ToUnit, decimal Result, bool Approximate);

internal sealed record RatesBody(DateOnly? AsOf, IReadOnlyDictionary<string, decimal>? PerDollar)
{
    public static RatesBody Of(CurrencyRates rates) => new(rates.AsOf, rates.PerDollar);
}

internal static class UnitEndpoints
{
    public static void MapUnits(this RouteGroupBuilder api)
    {
        var units = api.MapGroup("/units").WithTags("Units");
        units.MapGet("/categories", () => UnitCatalog.Categories.Select(category => category.Name))
            .WithSummary("Lists the categories of units");
        units.MapGet("/categories/{category}", List).WithSummary("Lists a category's everyday units");
        units.MapPost("/convert", Convert).OnlyReads().WithSummary("Converts an amount to another unit");
        units.MapGet("/rates", (TroveLibrary library) => RatesBody.Of(library.Rates.Get()))
            .WithSummary("Gives the exchange rates and their date");
        units.MapPut("/rates", SetRates).WithSummary("Replaces the exchange rates; their date is today unless given");
    }

    private static IEnumerable<UnitReply> List(string category) =>
        (UnitCatalog.Category(category)
            ?? throw new TroveException(Refusal.NotFound, $"There is no unit category {Problem.Quote(category)}."))
        .Units.Select(unit => new UnitReply(unit.Name, unit.Symbol, unit.Category.Name));

    private static ConvertReply Convert(TroveLibrary library, ConvertRequest body)
    {
        var (from, to) = (body.FromUnit ?? "", body.ToUnit ?? "");
        var value = body.Value ?? throw TroveException.About("value", "A value is needed.");
        var (result, approximate) = library.Rates.Convert(value, from, to);
        return new ConvertReply(value, from, to, result.Value, approximate);
    }

    private static async Task<RatesBody> SetRates(TroveLibrary library, Actor actor, RatesBody body, CancellationToken cancel)
    {
        var today = DateOnly.FromDateTime(library.Options.Clock.GetLocalNow().DateTime);
        var table = body.PerDollar ?? throw TroveException.About("per_dollar", "Give each currency's amount for one dollar.");
        return RatesBody.Of(await library.Rates.SetAsync(actor, new CurrencyRates(body.AsOf ?? today, table), cancel));
    }
}
