002@ $0Oa
002C $aText$btxt
002D $aComputermedien$bc
002E $aOnline-Ressource$bcr
003@ $0{id}
006U $019,O01
010E $erda
011@ $a2019
021A $aVon den Bienen
033A $pLeipzig$nDeutsche Nationalbibliothek
034D $aOnline-Ressource
039I $aElektronische Reproduktion von$tVon den Bienen$dLeipzig$eTeubner$f1905
