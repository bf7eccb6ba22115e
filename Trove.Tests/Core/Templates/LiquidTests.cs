using System.Text.Json;
using System.Text.Json.Nodes;
using CsCheck;
using Trove.Core.Model;
using Trove.Core.Model.Liquid;
using Trove.Core.Units;
using Trove.Tests.Support;
using static Trove.Tests.Support.LibraryShortcuts;

namespace Trove.Tests.Core.Templates;

public sealed class LiquidTests
{
    private const string Fields = """
        'resistance':{'type':'unit','default_unit':'Ω'}, 'package':{'type':'string'}, 'year':{'type':'int'}, 'größe':{'type':'float'},
        'Play Time':{'type':'range'}, 'uses':{'type':'multiselect','options':['Audio','Power']}, 'bought':{'type':'date'},
        'shop':{'type':'url'}, 'new':{'type':'boolean'}, 'none':{'type':'int'}, 'value':{'type':'string'}, 'facts':{'type':'kvp'},
        'twice':{'type':'computed','formula':'year * 2'}, 'loud':{'type':'computed','formula':'upper(name)'}
        """;

    private const string Data = """
        {'resistance':'4k7','package':'0603','year':1997,'größe':12.50,'Play Time':{'min':2,'max':4},'uses':['Audio','Power'],
        'bought':'2024-06-01','shop':'https://www.example.org/r?x=1','new':false,'value':'a&b <c>/é','facts':[{'key':'Tol','value':'1%'}]}
        """;

    [Theory]
    [InlineData("{{ resistance }} {{ package }}", "4k7 0603")]
    [InlineData("{{ resistance | convert: 'kΩ' }}, {{ resistance | convert: 'kg' }}", "4.7 kΩ, 4k7")]
    [InlineData("{% if resistance > 4000 and resistance == 4700 and 4700 == resistance %}high{% endif %}", "high")]
    [InlineData("{{ resistance | plus: 300 }} {{ resistance.unit }}", "5000 kΩ")]
    [InlineData("{{ year }} {{ year | plus: 1 }} {{ größe }} {{ Grosse | round }}", "1997 1998 12.50 13")]
    [InlineData("{{ play_time.min }}/{{ ['Play Time'].max }}", "2/4")]
    [InlineData("{{ uses }}; {{ uses | join: '+' }}; {{ uses.size }} {{ uses | last }} {{ uses[0] }}",
        "Audio, Power; Audio+Power; 2 Power Audio")]
    [InlineData("{% for use in uses reversed %}{{ use | upcase }}{{ forloop.index }} {% endfor %}", "POWER1 AUDIO2")]
    [InlineData("{% if uses contains 'Power' %}yes{% endif %} {% unless new %}used{% endunless %}", "yes used")]
    [InlineData("{{ bought }} {{ bought | date: '%-d %b %Y' }}", "2024-06-01 1 Jun 2024")]
    [InlineData("{% if bought > '2024-05-31' and bought == '2024-06-01' and year < resistance %}recent{% endif %}", "recent")]
    [InlineData("{% if resistance > '4k' and '1 MΩ' > resistance and resistance == '4.7k' %}mid{% endif %}", "mid")]
    [InlineData("{% if bought > '1 Jan 2025' %}after{% else %}before{% endif %} {% if year >= '1997' %}late{% endif %}", "before late")]
    [InlineData("R {% if resistance > 'soon' or year < package %}odd{% else %}plain{% endif %}", "R plain")]
    [InlineData("[{{ none | plus: 1 }}{{ none | convert: 'kΩ' | round: 1 }}] {{ none | default: 0 | plus: 1 }}", "[] 1")]
    [InlineData("{{ shop | domain }} {{ package | domain }}", "example.org")]
    [InlineData("{{ none | default: '?' }} {{ year | default: '?' }} {{ year | divided_by: none }}", "? 1997")]
    [InlineData("{% assign p = package | append: '!' %}{{ p }}\n {{ tags }}", "0603! smd")]
    [InlineData("{% case year %}{% when 1997 %}old{% else %}new{% endcase %} {{ facts[0].value }}", "old 1%")]
    [InlineData("{% raw %}{{ nothing }}{% endraw %}{% comment %}{{ nor }}{% endcomment %} {{ value }}", "{{ nothing }} a&b <c>/é")]
    public void Values_reach_a_template_typed(string template, string name) => Assert.Equal(name, ItemWith(template).Name);

    [Theory]
    [InlineData("{{ pakage }}", "'pakage', and there is no such field")]
    [InlineData("{{ name }}", "'name', and there is no such field")]
    [InlineData("{{ Play Time }}", "cannot be read")]
    [InlineData("a\n{% if year %}", "endif %}' was expected on line 2")]
    [InlineData("{{ year | sparkle }}", "no filter 'sparkle'")]
    [InlineData("{{ value | raw }}", "no filter 'raw'")]
    [InlineData("{{ resistance | convert: 'blips' }}", "no unit 'blips'")]
    [InlineData("{% include 'other' %}", "the tag 'include'")]
    [InlineData("{{ loud }}", "whose formula uses the name")]
    [InlineData("{% for i in (1..900) %}{% for j in (1..900) %}{% endfor %}{% endfor %}", "steps")]
    [InlineData("{% assign a = 'xx' %}{% for i in (1..40) %}{% assign a = a | append: a %}{% endfor %}", "size")]
    public void A_template_that_cannot_work_is_refused_with_the_reason(string template, string reason) =>
        Assert.Contains(reason, Assert.Throws<TroveException>(() => ItemWith(template)).Errors["name_template"][0]);

    [Fact]
    public void A_formula_sees_the_name_that_the_template_made()
    {
        var item = ItemWith("r{{ twice | size }}");
        Assert.Equal(item.Name.ToUpperInvariant(), item.Text("loud"));
        Assert.StartsWith("r", item.Name);
    }

    [Theory]
    [InlineData("https://example.org/s?q={{ value }}&p={{ package }}", "https://example.org/s?q=a%26b%20%3Cc%3E%2F%C3%A9&p=0603")]
    [InlineData("https://example.org/{{ value | url_encode }}", "https://example.org/a%26b%20%3Cc%3E%2F%C3%A9")]
    [InlineData("mailto:sales@example.org?subject={{ package }}", "mailto:sales@example.org?subject=0603")]
    [InlineData("https://{{ value }}", null)]
    public void A_link_encodes_its_values(string template, string? address)
    {
        var item = ItemWith("", template);
        var field = item.Schema.Definition.Named("value");
        Assert.Equal(address, item.Schema.Definition.Templates.LinkOf(item, field, item[field], CurrencyRates.Default)?.AbsoluteUri);
    }

    [Theory]
    [InlineData("javascript:alert({{ value }})")]
    [InlineData("{{ value }}")]
    public void A_link_is_http_https_or_mailto(string template) =>
        Assert.Contains("starts with https://", Assert.Throws<TroveException>(() => ItemWith("", template)).Errors["value"][0]);

    [Fact]
    public void A_field_can_be_renamed_to_anything() => Gen.OneOf(
            Gen.String[Gen.Char["ab é_-'\"\\{}%|.[]名1"], 1, 8].Where(name => name.Trim() == name),
            Gen.Int[0, 6].Select(at => new[] { "tags", "p", "empty", "size", "if", "forloop", "convert" }[at]))
        .Sample(
            name =>
            {
                const string Template = "{% assign p = old %}{{ p }}{{old|size}}{% if old %}'old'{% endif %}{{ 'old' }}";
                var root = new JsonObject
                {
                    ["sections"] = new JsonObject { ["S"] = new JsonObject { [name] = new JsonObject { ["type"] = "string" } } },
                    ["name_template"] = ItemTemplate.Rename(Template, TemplateUse.Name, _ => name),
                };
                var schema = new Schema { GroupId = 1, Name = "S", Definition = SchemaDefinition.Read(root.ToJsonString()) };
                var item = new Item { Schema = schema }.With(schema.Fields[0], new Trove.Core.Fields.TextValue("x"));
                Assert.Equal("x1'old'old", schema.Definition.Compute(item, CurrencyRates.Default).Name);
            },
            seed: "0000000000001",
            iter: 300);

    private static Item ItemWith(string nameTemplate, string linkTemplate = "")
    {
        var root = JsonObject.Create(Definition(Fields));
        (root["name_template"], root["sections"]["Details"]["value"]["link_template"]) = (nameTemplate, linkTemplate);
        var schema = new Schema { GroupId = 1, Name = "Part", Definition = SchemaDefinition.Read(JsonSerializer.SerializeToElement(root)) };
        return schema.Definition.Compute(
            ItemEditor.Create(schema, new ItemEdit { Values = Inputs(Data), Tags = ["smd"] }), CurrencyRates.Default);
    }
}
