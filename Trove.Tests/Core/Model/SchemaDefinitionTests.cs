using System.Text.Json;
using Trove.Core.Model;
using static Trove.Tests.Support.LibraryShortcuts;

namespace Trove.Tests.Core.Model;

public class SchemaDefinitionTests
{
    private const string Amounts = "'mass': {'type':'unit','unit_category':'mass'}, 'size': {'type':'unit','default_unit':'cm'}, ";

    [Theory]
    [InlineData("'f': {'type':'int'}, 'f': {'type':'string'}", "Two fields are named 'f'")]
    [InlineData("'f': {'type':'colour'}", "There is no type 'colour'")]
    [InlineData("'f': 'string'", "A type is needed")]
    [InlineData("'f': {'type':'int','min':5,'max':1}", "is above the greatest")]
    [InlineData("'f': {'type':'int','max_count':-1}", "max_count must be a whole number")]
    [InlineData("'f': {'type':'int','required':'yes'}", "required must be true or false")]
    [InlineData("'f': {'type':'int','default':'many'}", "The default does not fit")]
    [InlineData("'f': {'type':'dropdown','options':'a,b'}", "options must be a list")]
    [InlineData("'f': {'type':'unit'}", "A unit_category is needed")]
    [InlineData("'f': {'type':'unit','unit_category':'length','default_unit':'kg'}", "'kg' is not a unit of length")]
    [InlineData("'f': {'type':'computed'}", "A formula is needed")]
    [InlineData("'f': {'type':'computed','formula':'nope + 1'}", "There is no field 'nope'")]
    [InlineData("'f': {'type':'computed','formula':'g + 1'}, 'g': {'type':'computed','formula':'f'}", "f → g → f")]
    [InlineData(Amounts + "'f': {'type':'computed','formula':'mass + size'}", "length")]
    [InlineData(Amounts + "'f': {'type':'computed','formula':'mass.colour'}", "has no part 'colour'")]
    [InlineData(Amounts + "'f': {'type':'computed','formula':'mass','unit_from':'size'}", "unit_from names a field of length")]
    [InlineData("'f': {'type':'computed','formula':'1 > 0','result_type':'int'}", "does not suit the result type int")]
    [InlineData("'f': {'type':'computed','formula':'1','result_type':'unit'}", "Name a quantity field in unit_from")]
    [InlineData(Amounts + "'f': {'type':'computed','formula':'mass > 1.5kg'}", "convert(1.5, 'kg')")]
    [InlineData("'players': {'type':'range'}, 'f': {'type':'computed','formula':'players * 2'}", "Put .min or .max after it")]
    public void A_wrong_field_is_refused_by_name(string fields, string reason)
    {
        var refused = Assert.Throws<TroveException>(() => SchemaDefinition.Read(Definition(fields)));
        Assert.Equal(Refusal.Invalid, refused.Refusal);
        Assert.Contains(reason, refused.Errors["f"][0]);
    }

    [Theory]
    [InlineData("""{"sections":{"A":{"f":{"type":"int"}},"B":{"f":{"type":"int"}}}}""", "Two fields are named 'f'")]
    [InlineData("""{"sections":{"A":{},"A":{}}}""", "Two sections are named 'A'")]
    [InlineData("""{"sections":[]}""", "A definition looks like")]
    [InlineData("""{"sections":{"A":{"f":{"type":"int","min":1,"min":2}}}}""", "cannot be read")]
    [InlineData("""{"sections":{"A":{"\ud800":{"type":"int"}}}}""", "cannot be read")]
    [InlineData("""{"default_sort":"nope"}""", "no field 'nope' to sort by")]
    [InlineData("{\n\"sections\": {", "line 2")]
    public void A_wrong_shape_is_refused(string json, string reason) =>
        Assert.Contains(reason, Assert.Throws<TroveException>(() => SchemaDefinition.Read(json)).Message);

    [Fact]
    public void Order_and_unknown_keys_are_kept()
    {
        var definition = SchemaDefinition.Read(
            """{"theme":1,"sections":{"Z":{"b":{"type":"int","hint":[1]},"a":{"type":"int"}},"A":{}}}""");
        Assert.Equal(["Z", "A"], definition.Sections.Select(section => section.Name));
        Assert.Equal(["b", "a"], definition.Fields.Select(field => field.Name));
        Assert.Equal(
            ("1", "[1]"), (definition.Json.GetProperty("theme").GetRawText(), definition.Fields[0].Settings["hint"].Value.GetRawText()));
    }

    [Fact]
    public void A_copied_field_does_not_take_the_id_of_its_original()
    {
        var before = SchemaDefinition.Read(Definition("'a': {'type':'int'}"));
        var id = before.Fields[0].Id;
        var after = SchemaDefinition.Read(Definition($"'copy': {{'type':'int','id':'{id}'}}, 'a': {{'type':'int','id':'{id}'}}"), before);
        Assert.Equal("a", after.ById(id).Name);
        Assert.NotEqual(id, after.Named("copy").Id);
    }

    [Fact]
    public void Too_many_fields_are_refused()
    {
        var fields = Enumerable.Range(0, SchemaDefinition.MaxFields + 1).ToDictionary(n => $"f{n}", _ => new { type = "int" });
        var json = JsonSerializer.SerializeToElement(new { sections = new { All = fields } });
        Assert.Contains("at most 1,000 fields", Assert.Throws<TroveException>(() => SchemaDefinition.Read(json)).Message);
    }
}
