using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Trove.Core.Catalog;

namespace Trove.Api.Schemas;

internal sealed record TemplateReply(string Key, string Name, string Description, string SchemaName, JsonElement Definition);

internal static class TemplateEndpoints
{
    public static void MapTemplates(this RouteGroupBuilder api) =>
        api.MapGet("/templates", List).WithTags("Schemas").WithSummary("Lists ready-made schemas for common kinds of collection");

    private static IEnumerable<TemplateReply> List() => StarterTemplate.All.Select(template =>
        new TemplateReply(template.Key, template.Name, template.Description, template.SchemaName, template.Definition().Json));
}
