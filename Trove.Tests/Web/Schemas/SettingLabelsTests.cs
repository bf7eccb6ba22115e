using Trove.Core.Model;
using Trove.Web.Components.Schemas.Settings;
using static Trove.Tests.Support.LibraryShortcuts;

namespace Trove.Tests.Web.Schemas;

public class SettingLabelsTests
{
    [Theory]
    [InlineData("'type':'rating','rating_max':'unit_from'", "“Highest score” must be a number, not 'unit_from'.")]
    [InlineData("'type':'computed','formula':'1','result_type':'unit'", "Name a quantity field in “In the unit of”")]
    [InlineData("'type':'computed','formula':'1 > 0','result_type':'int'", "does not suit the result “Whole number”.")]
    public void A_problem_names_settings_and_types_as_the_editor_does(string settings, string words)
    {
        var refused = Assert.Throws<TroveException>(() => SchemaDefinition.Read(Definition($"'f': {{{settings}}}")));
        Assert.Contains(words, SettingLabels.Reword(refused.Errors["f"][0]));
    }
}
