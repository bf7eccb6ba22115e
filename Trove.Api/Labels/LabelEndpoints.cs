using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Trove.Core;
using Trove.Core.Model;
using Trove.Core.Templates;

namespace Trove.Api.Labels;

internal sealed record LabelReply(IReadOnlyList<string> Lines, string Address);

internal static class LabelEndpoints
{
    public static void MapLabels(this RouteGroupBuilder api)
    {
        var item = api.MapGroup("/items/{uuid:guid}").WithTags("Labels and links");
        item.MapGet("/label", Label).WithSummary("Gives the lines of the item's label, and the address in its QR code");
        item.MapGet("/label/qr", Code).WithSummary("Gives that QR code as SVG");
        item.MapGet("/links", Links).WithSummary("Gives the addresses that link templates make of the item's values, by field");
    }

    private static LabelReply Label(TroveLibrary library, Actor actor, Guid uuid, HttpRequest request)
    {
        var label = LabelOf(library, actor, uuid, request);
        return new LabelReply(label.Lines, label.Address.AbsoluteUri);
    }

    private static ContentHttpResult Code(TroveLibrary library, Actor actor, Guid uuid, HttpRequest request) =>
        TypedResults.Text(LabelOf(library, actor, uuid, request).Code.ToSvg(), "image/svg+xml");

    private static Dictionary<string, List<string?>> Links(TroveLibrary library, Actor actor, Guid uuid)
    {
        var (item, rates) = (library.Items.Get(actor, uuid), library.Rates.Get());
        var templates = item.Schema.Definition.Templates;
        return item.Schema.Fields.Where(field => templates.MakesLinks(field) && !item[field].IsNone).ToDictionary(
            field => field.Name,
            field => item[field].Parts.Select(part => templates.LinkOf(item, field, part, rates)?.AbsoluteUri).ToList());
    }

    private static ItemLabel LabelOf(TroveLibrary library, Actor actor, Guid uuid, HttpRequest request) =>
        library.Labels.For(actor, uuid, new Uri(UriHelper.BuildAbsolute(request.Scheme, request.Host, request.PathBase, "/")));
}
